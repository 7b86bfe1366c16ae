package link

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook"
)

// A procedure of scscp2 is about the service or the session, not about mathematics.
type procedure struct {
	name string
	args int
}

var procedures = [...]procedure{
	{"get_allowed_heads", 0}, {"get_service_description", 0}, {"get_signature", 1}, {"get_transient_cd", 1},
	{"is_allowed_head", 1}, {"retrieve", 1}, {"store_persistent", 1}, {"store_session", 1}, {"unbind", 1},
}

func findProcedure(s *openmath.Symbol) (procedure, bool) {
	i := slices.IndexFunc(procedures[:], func(p procedure) bool { return s.Is("scscp2", p.name) })
	if i < 0 {
		return procedure{}, false
	}
	return procedures[i], true
}

// procedureIn returns the name and arguments of the procedure of scscp2 that body calls, if it calls one.
func procedureIn(body openmath.Object) (name string, args []openmath.Object, err error) {
	head := body // an application of nothing is often sent as its bare head
	if a, ok := body.(*openmath.Application); ok {
		head, args = a.Head, a.Args
	}
	symbol, ok := head.(*openmath.Symbol)
	if !ok {
		return "", nil, nil
	}
	p, ok := findProcedure(symbol)
	if ok && len(args) != p.args {
		err = failf("encodingError", "%v takes %s, not %d", symbol, [...]string{"no argument", "1 argument"}[p.args], len(args))
	}
	return p.name, args, err
}

// An action answers a message without a job.
type action func(ctx context.Context) (openmath.Object, error)

// actionFor returns nil for what needs a job. An action keeps only small parts of the message.
func (s *session) actionFor(body openmath.Object) (action, error) {
	name, args, err := procedureIn(body)
	var value openmath.Object
	switch {
	case err != nil:
	case name == "unbind":
		cookie, ok := args[0].(*openmath.Reference)
		if !ok {
			return nil, errNotACookie(name)
		}
		return func(ctx context.Context) (openmath.Object, error) { return truth(true), s.unbind(ctx, cookie.Href) }, nil
	case name == "get_allowed_heads":
		return func(context.Context) (openmath.Object, error) { return s.server.allowedHeads(), nil }, nil
	case name == "get_service_description":
		value = openmath.Call("scscp2", "service_description", openmath.Str(serviceName), openmath.Str(s.server.config.Version),
			openmath.Str("Exact computer algebra, Groebner bases with certificates, and geometry theorem proving"))
	case name == "get_transient_cd":
		value, err = transientCD(args[0])
	case name == "get_signature" || name == "is_allowed_head":
		value, err = s.server.describeHead(name, args[0])
	}
	if value == nil {
		return nil, err
	}
	return func(context.Context) (openmath.Object, error) { return value, nil }, nil
}

const serviceName = "omcas"

func truth(b bool) openmath.Object { return openmath.Sym("logic1", fmt.Sprint(b)) }

// head returns the entry of a symbol that can stand at the head of a call.
func (s *Server) head(symbol *openmath.Symbol) (phrasebook.Symbol, bool) {
	if p, ok := findProcedure(symbol); ok {
		return phrasebook.Symbol{MinArgs: p.args, MaxArgs: p.args}, p.name != "store_persistent" || s.config.Store != nil
	}
	entry, ok := phrasebook.Lookup(symbol.CD, symbol.Name)
	return entry, ok && symbol.CDBase == ""
}

func (s *Server) allowedHeads() openmath.Object {
	var heads []openmath.Object
	for _, p := range procedures {
		symbol := openmath.Sym("scscp2", p.name)
		if _, ok := s.head(symbol); ok {
			heads = append(heads, symbol)
		}
	}
	for _, entry := range phrasebook.Symbols() {
		if entry.CD != "scscp2" {
			heads = append(heads, openmath.Sym(entry.CD, entry.Name))
		}
	}
	return openmath.Call("scscp2", "symbol_set", heads...)
}

func (s *Server) describeHead(question string, arg openmath.Object) (openmath.Object, error) {
	symbol, ok := arg.(*openmath.Symbol)
	if !ok {
		return nil, failf("encodingError", "the argument of scscp2.%s must be a symbol", question)
	}
	entry, allowed := s.head(symbol)
	if question == "is_allowed_head" {
		return truth(allowed), nil
	} else if !allowed {
		return openmath.Err("error", "unhandled_symbol", symbol, openmath.Str(printable(symbol.String())+" is not one of the allowed heads")), nil
	}
	var most openmath.Object = openmath.Int(int64(entry.MaxArgs))
	if entry.MaxArgs < 0 {
		most = openmath.Sym("nums1", "infinity")
	}
	return openmath.Call("scscp2", "signature", symbol, openmath.Int(int64(entry.MinArgs)), most, openmath.Sym("scscp2", "symbol_set_all")), nil
}

// transientCD writes the phrasebook's transient dictionary in the symbols of meta.
func transientCD(arg openmath.Object) (openmath.Object, error) {
	if inner, _ := openmath.Match(arg, "meta", "CDName"); len(inner) == 1 {
		arg = inner[0]
	}
	name, ok := arg.(*openmath.String)
	if !ok {
		return nil, failf("encodingError", "the argument of scscp2.get_transient_cd must be meta.CDName applied to a string")
	}
	field := func(field, text string) openmath.Object { return openmath.Call("meta", field, openmath.Str(text)) }
	var definitions []openmath.Object
	for _, entry := range phrasebook.Symbols() {
		if entry.CD == name.Value && strings.HasPrefix(entry.CD, "scscp_transient_") {
			definitions = append(definitions, openmath.Call("meta", "CDDefinition", field("Name", entry.Name), field("Description", entry.Summary)))
		}
	}
	if definitions == nil {
		return openmath.Err("scscp2", "no_such_transient_cd", name), nil
	}
	// A transient dictionary is dated from when it was made.
	header := []openmath.Object{
		field("CDName", name.Value), field("CDDate", time.Now().Format(time.DateOnly)), field("Description", "The main procedures of omcas"),
	}
	return openmath.Call("meta", "CD", append(header, definitions...)...), nil
}
