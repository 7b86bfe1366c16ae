package prose

import (
	"testing"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
)

func TestANameStaysTextInLaTeX(t *testing.T) {
	w := &Writer{Names: []string{"A_{12}", "B'", `\end{x}$`, "γ\x02%"}}
	text := w.Given(new(fact.New(fact.Perpendicular, 0, 1, 2, 3)), "as given")
	if got, want := text.String(), `(A_{12}, B') ⊥ (\end{x}$, γ %), as given.`; got != want {
		t.Errorf("the text is %s, not %s", got, want)
	}
	want := `$({A_{12}}, {B'}) \perp  (\mbox{\itshape \texttt{\symbol{92}}end\texttt{\symbol{123}}x\texttt{\symbol{125}}\texttt{\symbol{36}}}, ` +
		`\mbox{\itshape [3B3][20]\texttt{\symbol{37}}})$, as given.`
	if got := text.LaTeX(); got != want {
		t.Errorf("the LaTeX is %s, not %s", got, want)
	}
}
