package cindy

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/omcas/omcas/openmath"
)

// FolderOfExamples returns that of CindyJS's own examples, or else of ours.
func FolderOfExamples() string {
	return cmp.Or(os.Getenv("CINDYJS_EXAMPLES"), "../../../testdata/drawings")
}

func TestExamplesLoad(t *testing.T) {
	counts := map[string]int{}
	err := filepath.WalkDir(FolderOfExamples(), func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".html" {
			return err
		}
		page, err := os.ReadFile(path)
		if lists, _ := geometryLists(page); len(lists) > 0 {
			counts[howItLoads(lists)]++
		}
		return err
	})
	t.Log(counts)
	if err != nil || counts["whole"] <= counts["in part"]+counts["not at all"] {
		t.Errorf("most pages should load whole: %v, %v", counts, err)
	}
}

func howItLoads(lists [][]any) string {
	loaded, whole := 0, 0
	for _, list := range lists {
		if statement, err := readList(list, nil, nil); err == nil {
			loaded++
			if attributed, ok := statement.(*openmath.Attribution); !ok || attributed.Get("prover1", "notes") == nil {
				whole++
			}
		}
	}
	switch {
	case whole == len(lists):
		return "whole"
	case loaded > 0:
		return "in part"
	}
	return "not at all"
}
