package cd

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/omcas/omcas/openmath"
)

// Table is a set of dictionaries: the built-in ones, and those added to them. It is immutable and safe for concurrent
// use. A nil *Table is Standard().
type Table struct {
	added map[string]*Dictionary
}

// Standard returns the table of the standard dictionaries and omcas's own.
func Standard() *Table { return &Table{} }

// Dictionary returns the dictionary with a name, or nil.
func (t *Table) Dictionary(name string) *Dictionary {
	if t != nil && t.added[name] != nil {
		return t.added[name]
	}
	if load := builtIn()[name]; load != nil {
		return load()
	}
	return nil
}

// Dictionaries returns every dictionary, sorted by name.
func (t *Table) Dictionaries() []*Dictionary {
	names := slices.Collect(maps.Keys(builtIn()))
	if t != nil {
		names = slices.AppendSeq(names, maps.Keys(t.added))
	}
	slices.Sort(names)
	var all []*Dictionary
	for _, name := range slices.Compact(names) {
		all = append(all, t.Dictionary(name))
	}
	return all
}

// Lookup returns the definition of the symbol cd.name.
func (t *Table) Lookup(cd, name string) (*Symbol, bool) {
	d := t.Dictionary(cd)
	if d == nil {
		return nil, false
	}
	s := d.Symbol(name)
	return s, s != nil
}

// Refuse returns the standard's error for a symbol that the caller cannot handle: unsupported_CD if the table lacks its
// dictionary, unexpected_symbol if the dictionary lacks the symbol, and unhandled_symbol otherwise. Its arguments are
// the symbol and a sentence.
func (t *Table) Refuse(s *openmath.Symbol) *openmath.Error {
	refusal := func(name, format string, args ...any) *openmath.Error {
		return openmath.Err("error", name, s, openmath.Str(fmt.Sprintf(format, args...)))
	}
	switch d := t.Dictionary(s.CD); {
	case d == nil:
		return refusal("unsupported_CD", "the content dictionary %s is not supported", s.CD)
	case s.CDBase != "" && s.CDBase != d.Base:
		return refusal("unsupported_CD", "the content dictionary %s under the base %s is not supported", s.CD, s.CDBase)
	case d.Symbol(s.Name) == nil:
		return refusal("unexpected_symbol", "the content dictionary %s has no symbol %s", s.CD, s.Name)
	}
	return refusal("unhandled_symbol", "the symbol %s exists but is not implemented", s)
}

// With returns a table that also has the given dictionaries. One with a name already in t adds its symbols and their
// text to that dictionary, and takes nothing away.
func (t *Table) With(dictionaries ...*Dictionary) *Table {
	with := &Table{added: map[string]*Dictionary{}}
	if t != nil {
		maps.Copy(with.added, t.added)
	}
	for _, d := range dictionaries {
		with.added[d.Name] = merge(with.Dictionary(d.Name), d)
	}
	return with
}

func merge(older, newer *Dictionary) *Dictionary {
	if older == nil {
		return newer
	}
	merged := *newer
	merged.Symbols = slices.Clone(newer.Symbols)
	for _, old := range older.Symbols {
		i := slices.IndexFunc(merged.Symbols, func(s *Symbol) bool { return s.Name == old.Name })
		if i < 0 {
			merged.Symbols = append(merged.Symbols, old)
		} else if merged.Symbols[i].Signature == nil {
			signed := *merged.Symbols[i]
			signed.Signature = old.Signature
			merged.Symbols[i] = &signed
		}
	}
	return &merged
}

// Load returns the standard table with every .ocd file in and below the given folders added. A file NAME.sts beside
// NAME.ocd gives its signatures.
func Load(folders ...string) (*Table, error) {
	var dictionaries []*Dictionary
	for _, folder := range folders {
		found, err := readFolder(folder)
		if err != nil {
			return nil, err
		}
		dictionaries = append(dictionaries, found...)
	}
	return Standard().With(dictionaries...), nil
}

func readFolder(folder string) (found []*Dictionary, err error) {
	if info, err := os.Stat(folder); err != nil {
		return nil, err
	} else if !info.IsDir() {
		return nil, fmt.Errorf("%s is not a folder", folder)
	}
	files := os.DirFS(folder)
	err = fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		// macOS leaves "._NAME" beside a file that it copies.
		if err != nil || entry.IsDir() || !strings.EqualFold(path.Ext(name), ".ocd") || strings.HasPrefix(entry.Name(), ".") {
			return err
		}
		d, err := readWithSignatures(files, name)
		found = append(found, d)
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("in %s: %w", filepath.Clean(folder), err)
	}
	if len(found) == 0 {
		return nil, fmt.Errorf("%s holds no .ocd file", folder)
	}
	return found, nil
}
