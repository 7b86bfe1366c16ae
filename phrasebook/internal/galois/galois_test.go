package galois

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"github.com/omcas/omcas/testdata/testenv"
)

// The logarithms of 1 + z^k determine a field's arithmetic, and depend on its Conway polynomial.
func TestAdditionAgainstGAP(t *testing.T) {
	gap := testenv.Peer(t, "gap")
	var script, want strings.Builder
	for _, size := range [][2]int{{2, 6}, {2, 12}, {2, 16}, {3, 6}, {5, 4}, {7, 3}, {251, 2}, {32003, 1}} {
		f := New(t.Context(), size[0], size[1])
		for _, k := range []int{1, 5, 17} {
			log, _ := f.Add(0, k)
			fmt.Fprintln(&want, log)
			fmt.Fprintf(&script, "LogFFE(1 + Z(%[1]d)^%[2]d, Z(%[1]d));\n", f.Size, k)
		}
	}
	cmd := exec.CommandContext(t.Context(), gap, "-q", "-b", "-A", "--quitonbreak")
	cmd.Stdin = strings.NewReader(script.String())
	if got, err := cmd.Output(); err != nil || string(got) != want.String() {
		t.Errorf("GAP has\n%s(%v)\nand we have\n%s", got, err, &want)
	}
}
