package figure

import (
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
)

func TestAMistakeSparesTheOtherObjects(t *testing.T) {
	const (
		good  = "forall[x -> x = 1 ==> x^2 = 1]\n"
		xml   = `<OMOBJ><OMS cd="logic1" name="true"/></OMOBJ>` + "\n"
		json  = `{"kind": "OMOBJ", "object": {"kind": "OMS", "cd": "logic1", "name": "true"}}` + "\n"
		whole = "the file"
	)
	for text, want := range map[string]string{
		"# three\n" + good + "forall[x ->\n  x = = 1]\n\n# last\n" + good:   "read f:4:7: read",
		"forall[x -> (x = 1]\n" + good:                                      "f:1:19: read",
		"<?xml version=\"1.0\"?>\n" + xml + "<OMOBJ><OMX/></OMOBJ>\n" + xml: "read f:3:8: read",
		json + `{"kind": "OMOBJ", "object": }` + "\n" + json:                "read f:2:29: read",
		// What follows an arrow is a part of the statement with the mistake.
		"forall[y -> y = = 1] ==>\n" + good: whole,
	} {
		statements, err := Read("f", []byte(text), "")
		var got []string
		for _, s := range statements {
			if failure, ok := openmath.Strip(s).(*openmath.Error); ok {
				got = append(got, strings.Fields(failure.Args[0].(*openmath.String).Value)[0])
			} else {
				got = append(got, "read")
			}
		}
		if err != nil {
			got = []string{whole}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q: got %v (%v), want %s", text, got, err, want)
		}
	}
}

func FuzzStatements(f *testing.F) {
	f.Add("forall[x -> x = = 1]\nplangeo1.assertion(plangeo1.configuration(plangeo1.point(A)), A = A)\n", "same A A")
	f.Add("<OMOBJ><OMX/></OMOBJ>\n<OMOBJ><OMI>1</OMI></OMOBJ>\n", "")
	f.Fuzz(func(t *testing.T, text, goal string) {
		statements, err := Read("f", []byte(text), strings.ToValidUTF8(goal, "?"))
		expectEncodable(t, statements, err)
	})
}
