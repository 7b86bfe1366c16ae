package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const modulePath = "github.com/omcas/omcas/"

// ourImports returns the packages of this module that each one imports outside its tests, for any build target.
func ourImports(t *testing.T) map[string][]string {
	imports := map[string][]string{}
	err := fs.WalkDir(os.DirFS(repository), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && name != "." && (name == "docs" || strings.HasPrefix(entry.Name(), ".")):
			return fs.SkipDir
		case path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") || path.Dir(name) == ".":
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(repository, name), nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		list := imports[path.Dir(name)]
		for _, spec := range file.Imports {
			if imported, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), modulePath); ours && !slices.Contains(list, imported) {
				list = append(list, imported)
			}
		}
		imports[path.Dir(name)] = list
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return imports
}

// A layer is a folder in a table of docs/architecture.md, with what the last cell of its row names.
type layer struct {
	folder    string
	mayImport []string
}

// layers reads the table under a heading, whose folders lie in parent.
func layers(t *testing.T, heading, parent string) (table []layer) {
	_, section, _ := strings.Cut(manualPages(t)["docs/architecture.md"], "\n## "+heading+"\n")
	section, _, _ = strings.Cut(section, "\n## ")
	for _, row := range regexp.MustCompile("(?m)^\\|( `.*)\\|$").FindAllStringSubmatch(section, -1) {
		cells := strings.Split(row[1], "|")
		names := func(cell string) []string { return strings.Fields(strings.NewReplacer("`", "", ",", "").Replace(cell)) }
		for _, name := range names(cells[0]) {
			if !exists(filepath.Join(repository, parent, name)) {
				t.Errorf("%q lists %s, which does not exist", heading, name)
			}
			table = append(table, layer{path.Join(parent, name), names(cells[len(cells)-1])})
		}
	}
	if table == nil {
		t.Fatalf("there is no table under %q", heading)
	}
	return table
}

func within(name, folder string) bool { return strings.HasPrefix(name+"/", folder+"/") }

// layerOf returns the place of the innermost folder that holds a package, or -1.
func layerOf(table []layer, name string) int {
	place := -1
	for i, l := range table {
		if within(name, l.folder) && (place < 0 || within(l.folder, table[place].folder)) {
			place = i
		}
	}
	return place
}

func TestFoldersImportWhatTheManualAllows(t *testing.T) {
	table := layers(t, "Folders", "")
	for name, imports := range ourImports(t) {
		own := layerOf(table, name)
		if own < 0 {
			t.Errorf("docs/architecture.md has no row for %s", name)
			continue
		}
		for _, imported := range imports {
			other := layerOf(table, imported)
			if other != own && (other < 0 || other > own || !slices.Contains(table[own].mayImport, table[other].folder)) {
				t.Errorf("%s must not import %s", name, imported)
			}
		}
	}
}

func TestPackagesImportInTheManualsOrder(t *testing.T) {
	for heading, parent := range map[string]string{"The engine": "engine", "The phrasebook": "phrasebook/internal"} {
		table := layers(t, heading, parent)
		for name, imports := range ourImports(t) {
			own := layerOf(table, name)
			for _, imported := range imports {
				if own >= 0 && layerOf(table, imported) > own {
					t.Errorf("%s must not import %s, which docs/architecture.md lists after it", name, imported)
				}
			}
		}
	}
}
