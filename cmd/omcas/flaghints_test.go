package main

import (
	"go/scanner"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestOnlyCommandsNameFlags(t *testing.T) {
	flag := regexp.MustCompile("[ \"'`(]--[a-z]{2,}")
	// These two flags are in refusals of the connection itself, which are for whoever runs the server.
	// The rest are comments, and the custom properties of CSS.
	exempt := regexp.MustCompile(`--allow-(origin|host)|var\(--|(?m)^\s*(//|/?\*).*`)
	for _, root := range []string{"../../engine", "../../phrasebook", "../../openmath", "internal/page/static"} {
		err := filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
			if err != nil || !regexp.MustCompile(`\.(go|js|html)$`).MatchString(path) || strings.HasSuffix(path, "_test.go") {
				return err
			}
			source, err := os.ReadFile(path)
			if filepath.Ext(path) == ".go" {
				source = stringLiterals(source)
			}
			if found := flag.Find(exempt.ReplaceAll(source, nil)); found != nil {
				t.Errorf("%s names the flag %s: say it without, and add a row to withFlagHints", path, found[1:])
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}

func stringLiterals(source []byte) (all []byte) {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(source)), source, nil, 0)
	for _, kind, text := s.Scan(); kind != token.EOF; _, kind, text = s.Scan() {
		if kind == token.STRING {
			all = append(all, text+"\n"...)
		}
	}
	return all
}
