package conditions

import (
	"slices"
	"testing"

	"github.com/omcas/omcas/engine/internal/steps"
)

func terms(texts ...string) (list []*steps.Term) {
	for _, text := range texts {
		t, _ := steps.ReadTerm(text)
		list = append(list, t)
	}
	return list
}

func TestOf(t *testing.T) {
	s := &steps.Statement{Objects: []steps.Object{
		{Name: "A", Kind: steps.Point},
		{Name: "B", Kind: steps.Point},
		{Name: "C", Kind: steps.Point, Given: terms("not(are_on_line(A, B, C))")},
		{Name: "X", Kind: steps.Point, Given: terms("eq(distance(X, A), times(2, distance(X, B)))")},
	}}
	excluded := terms("is_straight(locus(X, 2))", "eq(X, C)", "eq(B, A)", "eq(X, A)", "parallel(line_through(A, X), line_through(B, C))")
	list := Of(s, excluded)
	var texts []string
	for _, k := range list {
		texts = append(texts, k.Text)
	}
	// The triangle and the line AX have distinct points already.
	want := []string{"A, B, C are not collinear", "AX is not parallel to BC", "X and C are distinct"}
	if len(list) != 4 || !slices.Equal(texts[:3], want) {
		t.Fatalf("the conditions are %q", texts)
	}
	if got := list[1].Statement.String(); got != "not(parallel(line_through(A, X), line_through(B, C)))" {
		t.Errorf("the second is the statement %s", got)
	}
	if list[3].Statement != nil {
		t.Errorf("%q has a statement, though no symbol stands for a locus", list[3].Text)
	}
}
