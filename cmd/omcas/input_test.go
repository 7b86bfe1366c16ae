package main

import (
	"strings"
	"testing"
)

func TestFileNamesAreText(t *testing.T) {
	for name, want := range map[string]string{
		"a.cert: accepted\nb": `a.cert: accepted\nb`, "\x1b[2Jc": `\x1b[2Jc`, "d\u202ee\xff": `d\u202ee\xff`, "π r².cert": "π r².cert",
	} {
		var output strings.Builder
		cmd := newCheckCommand()
		cmd.SetErr(&output)
		cmd.SetOut(&output)
		cmd.SetArgs([]string{name})
		if err := cmd.ExecuteContext(t.Context()); err == nil || !strings.Contains(output.String(), "open "+want+":") {
			t.Errorf("%q: got %q, %v", name, output.String(), err)
		}
	}
}
