package cd

import (
	"embed"
	"io/fs"
	"path"
	"strconv"
	"strings"
	"sync"
)

//go:embed standard.txt
var standardText string

//go:embed ocd
var ownFiles embed.FS

// builtIn maps each built-in dictionary's name to a function that parses it when first asked.
var builtIn = sync.OnceValue(func() map[string]func() *Dictionary {
	rows := map[string][]string{}
	for line := range strings.Lines(standardText) {
		if name, row, ok := strings.Cut(line, " "); ok && name != "#" {
			rows[name] = append(rows[name], row)
		}
	}
	loaders := map[string]func() *Dictionary{}
	for name, rows := range rows {
		loaders[name] = sync.OnceValue(func() *Dictionary { return standardDictionary(name, rows) })
	}
	files, _ := fs.Glob(ownFiles, "ocd/*.ocd") // fails only for a bad pattern
	for _, file := range files {
		loaders[strings.TrimSuffix(path.Base(file), ".ocd")] = sync.OnceValue(func() *Dictionary {
			d, err := readWithSignatures(ownFiles, file)
			if err != nil {
				panic(err) // a test reads every embedded file
			}
			return d
		})
	}
	return loaders
})

func standardDictionary(name string, rows []string) *Dictionary {
	d := &Dictionary{Name: name}
	for _, row := range rows {
		fields := strings.Fields(row)
		role := Role(strings.TrimPrefix(fields[0], "-"))
		for _, field := range fields[1:] {
			symbol, count, _ := strings.Cut(field, "/")
			d.Symbols = append(d.Symbols, &Symbol{CD: name, Name: symbol, Role: role, Signature: parseCount(count)})
		}
	}
	return d
}

func parseCount(count string) *Signature {
	if count == "" {
		return nil
	}
	count, unbounded := strings.CutSuffix(count, "+")
	least, most, ranged := strings.Cut(count, "-")
	s := &Signature{MaxArgs: -1}
	s.MinArgs, _ = strconv.Atoi(least)
	if ranged {
		s.MaxArgs, _ = strconv.Atoi(most)
	} else if !unbounded {
		s.MaxArgs = s.MinArgs
	}
	return s
}
