package shell

import (
	"errors"
	"fmt"
	"strings"

	"github.com/omcas/omcas/openmath"
)

func splitAssignment(o openmath.Object) (name string, value openmath.Object, err error) {
	sides, ok := openmath.Match(o, "prog1", "assignment")
	if !ok || len(sides) != 2 {
		return "", o, nil
	}
	switch target := sides[0].(type) {
	case *openmath.Variable:
		return target.Name, sides[1], nil
	case *openmath.Symbol:
		return "", nil, fmt.Errorf("%s is the symbol %s; choose another name, or write $%[1]s", target.Name, target)
	}
	return "", nil, errors.New("only a name can stand before :=; a function is written f := lambda[x -> x^2]")
}

// substitute puts the named results in place of their names, and the backend's procedures in place of theirs.
// bound counts the bindings around o that hide a name.
func (sh *Shell) substitute(o openmath.Object, bound map[string]int) openmath.Object {
	switch o := o.(type) {
	case *openmath.Variable:
		if value := sh.values[o.Name]; value != nil && bound[o.Name] == 0 {
			return value
		}
	case *openmath.Application:
		if f, ok := o.Head.(*openmath.Variable); ok && bound[f.Name] == 0 && sh.values[f.Name] == nil {
			if procedure := sh.procedure(f.Name); procedure != nil {
				return sh.substitute(openmath.App(procedure, o.Args...), bound)
			}
		}
	case *openmath.Binding:
		for _, v := range o.Vars {
			name := openmath.Strip(v).(*openmath.Variable).Name
			bound[name]++
			defer func() { bound[name]-- }()
		}
	}
	return openmath.Map(o, func(child openmath.Object) openmath.Object { return sh.substitute(child, bound) })
}

// procedure returns the symbol that a bare name calls: the backend's only one of that name, or else its transient one.
func (sh *Shell) procedure(name string) *openmath.Symbol {
	named := sh.symbolsNamed(name)
	if len(named) == 1 {
		return named[0]
	}
	for _, s := range named {
		if strings.HasPrefix(s.CD, "scscp_transient_") {
			return s
		}
	}
	return nil
}

func (sh *Shell) symbolsNamed(name string) (named []*openmath.Symbol) {
	for _, s := range sh.Backend.Symbols() {
		if s.Name == name {
			named = append(named, s)
		}
	}
	return named
}
