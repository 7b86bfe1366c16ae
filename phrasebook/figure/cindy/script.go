package cindy

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/tdewolff/parse/v2"
	"github.com/tdewolff/parse/v2/html"
	"github.com/tdewolff/parse/v2/js"
)

// A script is JavaScript, and the number of lines of the file before it.
type script struct {
	text        []byte
	linesBefore int
}

// geometryLists returns the lists in a page, a script or a JSON text. The error is that of the first script that
// could not be parsed.
func geometryLists(text []byte) (lists [][]any, err error) {
	finder := &listFinder{variables: map[string][]js.IExpr{}}
	for _, s := range scripts(text) {
		tree, trouble := js.Parse(parse.NewInputString(string(s.text)), js.Options{})
		if syntax, ok := errors.AsType[*parse.Error](trouble); ok {
			trouble = fmt.Errorf("line %d: %s", s.linesBefore+syntax.Line, syntax.Message)
		}
		if err = cmp.Or(err, trouble); trouble == nil {
			js.Walk(finder, tree)
		}
	}
	for _, expression := range finder.found {
		for _, candidate := range finder.resolve(expression) {
			if list, _ := literal(candidate, 0).([]any); len(list) > 0 {
				lists = append(lists, list)
			}
		}
	}
	return lists, err
}

var leadingComments = regexp.MustCompile(`^(\s|//.*|/\*(?s:.*?)\*/)*`)

func scripts(text []byte) (found []script) {
	switch start := text[len(leadingComments.Find(text)):]; {
	case bytes.HasPrefix(start, []byte("[")):
		return []script{{text: fmt.Appendf(nil, "({geometry: %s\n})", text)}}
	case bytes.HasPrefix(start, []byte("{")):
		return []script{{text: fmt.Appendf(nil, "(%s\n)", text)}}
	case !bytes.HasPrefix(start, []byte("<")):
		return []script{{text: text}}
	}
	lexer, isScript, lines := html.NewLexer(parse.NewInputString(string(text))), false, 0
	for {
		token, data := lexer.Next()
		switch token {
		case html.ErrorToken:
			return found
		case html.StartTagToken, html.EndTagToken:
			isScript = token == html.StartTagToken && string(lexer.Text()) == "script"
		case html.AttributeToken:
			// CindyScript comes in script elements too.
			kind := strings.ToLower(string(lexer.AttrVal()))
			isScript = isScript && (string(lexer.Text()) != "type" || strings.Contains(kind, "javascript") || strings.Contains(kind, "module"))
		case html.TextToken:
			if isScript {
				found = append(found, script{data, lines})
			}
		}
		lines += bytes.Count(data, []byte("\n"))
	}
}

// A listFinder collects the values of properties named geometry, and the lists that are put in variables.
type listFinder struct {
	found     []js.IExpr
	variables map[string][]js.IExpr
}

func (f *listFinder) Exit(js.INode) {}

func (f *listFinder) Enter(node js.INode) js.IVisitor {
	switch n := node.(type) {
	case *js.Property:
		if key(n) == "geometry" {
			f.found = append(f.found, n.Value)
		}
	case *js.BindingElement:
		if variable, ok := n.Binding.(*js.Var); ok && n.Default != nil {
			f.variables[string(variable.Data)] = append(f.variables[string(variable.Data)], n.Default)
		}
	case *js.BinaryExpr:
		if variable, ok := n.X.(*js.Var); ok && n.Op == js.EqToken {
			f.variables[string(variable.Data)] = append(f.variables[string(variable.Data)], n.Y)
		}
	}
	return f
}

// resolve returns every value that a variable is given, the first time it is asked, and any other expression as it is.
func (f *listFinder) resolve(expression js.IExpr) []js.IExpr {
	if variable, ok := expression.(*js.Var); ok {
		defer delete(f.variables, string(variable.Data))
		return f.variables[string(variable.Data)]
	}
	return []js.IExpr{expression}
}

func key(p *js.Property) string {
	if p.Name == nil || p.Name.IsComputed() {
		return ""
	}
	return strings.Trim(string(p.Name.Literal.Data), `"'`)
}

// computed stands for a value that only running the script would give.
type computed struct{}

// literal returns the value of an expression that is written out, as encoding/json would.
func literal(expression js.IExpr, depth int) any {
	if depth > 100 {
		return computed{}
	}
	switch e := expression.(type) {
	case *js.LiteralExpr:
		return scalar(e)
	case *js.GroupExpr:
		return literal(e.X, depth+1)
	case *js.ArrayExpr:
		list := make([]any, len(e.List))
		for i, item := range e.List {
			list[i] = literal(item.Value, depth+1)
		}
		return list
	case *js.ObjectExpr:
		fields := map[string]any{}
		for i := range e.List {
			if key(&e.List[i]) == "" {
				return computed{} // it might replace any field
			}
			fields[key(&e.List[i])] = literal(e.List[i].Value, depth+1)
		}
		return fields
	case *js.UnaryExpr:
		if x, ok := literal(e.X, depth+1).(float64); ok && (e.Op == js.NegToken || e.Op == js.PosToken) {
			return map[js.TokenType]float64{js.NegToken: -x, js.PosToken: x}[e.Op]
		}
	case *js.BinaryExpr:
		return operate(e.Op, literal(e.X, depth+1), literal(e.Y, depth+1))
	case *js.DotExpr:
		if object, ok := e.X.(*js.Var); ok && string(object.Data) == "Math" && e.Y.String() == "PI" {
			return math.Pi
		}
	}
	return computed{}
}

func operate(operator js.TokenType, a, b any) any {
	if operator == js.EqToken {
		return b
	}
	x, xIsNumber := a.(float64)
	y, yIsNumber := b.(float64)
	result, known := map[js.TokenType]float64{js.AddToken: x + y, js.SubToken: x - y, js.MulToken: x * y, js.DivToken: x / y}[operator]
	if xIsNumber && yIsNumber && known {
		return result
	}
	return computed{}
}

func scalar(e *js.LiteralExpr) any {
	switch text := string(e.Data); e.TokenType {
	case js.TrueToken, js.FalseToken:
		return e.TokenType == js.TrueToken
	case js.StringToken:
		inner := strings.NewReplacer(`\\`, `\\`, `\'`, `'`, `\"`, `\"`, `"`, `\"`, `\/`, `/`).Replace(text[1 : len(text)-1])
		if unquoted, err := strconv.Unquote(`"` + inner + `"`); err == nil {
			return unquoted
		}
	default:
		if x, err := strconv.ParseFloat(text, 64); err == nil {
			return x
		}
	}
	return computed{}
}
