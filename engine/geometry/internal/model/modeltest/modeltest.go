// Package modeltest lets a test write an assertion on one line. It panics on a mistake.
package modeltest

import (
	"go/ast"
	"go/parser"
	"math/big"
	"strconv"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/model"
)

// Term reads prefix notation, like "foot(P, line_through(A, B))".
func Term(text string) *model.Term {
	e, err := parser.ParseExpr(text)
	if err != nil {
		panic(err)
	}
	return term(e)
}

func term(e ast.Expr) *model.Term {
	switch e := e.(type) {
	case *ast.Ident:
		return model.Named(e.Name)
	case *ast.BasicLit:
		q, _ := new(big.Rat).SetString(e.Value)
		return model.Number(q)
	}
	call := e.(*ast.CallExpr)
	t := model.Apply(call.Fun.(*ast.Ident).Name)
	for _, arg := range call.Args {
		t.Args = append(t.Args, term(arg))
	}
	return t
}

// Assertion reads points between semicolons, and perhaps a thesis. A point has its place in the drawing after @, and
// its constraints after colons:
//
//	A @ 0 0; B @ 4 0; M: eq(M, midpoint(A, B)) ? are_on_line(A, M, B)
func Assertion(text string) *model.Assertion {
	a := &model.Assertion{Name: "test"}
	figure, thesis, found := strings.Cut(text, "?")
	if found {
		a.Thesis = Term(thesis)
	}
	for declaration := range strings.SplitSeq(figure, ";") {
		parts := strings.Split(declaration, ":")
		name, place, _ := strings.Cut(parts[0], "@")
		o := model.Object{Name: strings.TrimSpace(name), Kind: model.Point}
		for number := range strings.FieldsSeq(place) {
			x, err := strconv.ParseFloat(number, 64)
			if err != nil {
				panic(err)
			}
			o.At = append(o.At, x)
		}
		for _, given := range parts[1:] {
			o.Given = append(o.Given, Term(given))
		}
		a.Objects = append(a.Objects, o)
	}
	return a
}
