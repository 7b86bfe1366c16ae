package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/figure"
)

// A certificateFolder receives the certificates of one run. What an earlier run left under the name of one of its
// statements must not pass for a result of this run, and must not be lost: it is renamed to NAME.cert.old.
type certificateFolder struct {
	dir      string
	messages io.Writer
	names    fileNames
	written  []os.FileInfo
}

func openCertificateFolder(dir string, messages io.Writer) (*certificateFolder, error) {
	return &certificateFolder{dir: dir, messages: messages, names: fileNames{}}, os.MkdirAll(dir, 0o777)
}

// save writes the certificate of a result, if it has one.
func (f *certificateFolder) save(ctx context.Context, o *outcome) error {
	path, text := filepath.Join(f.dir, f.names.take(o.name)+".cert"), []byte(o.text("certificate"))
	if len(text) == 0 {
		return f.setAside(path, "this run has none")
	}
	if old, err := os.ReadFile(path); err != nil || !sameTheorem(ctx, old, text) {
		if err := f.setAside(path, "it does not prove the same"); err != nil {
			return err
		}
	}
	if err := os.WriteFile(path, text, 0o666); err != nil {
		return err
	}
	info, err := os.Stat(path)
	f.written = append(f.written, info)
	return err
}

// sameTheorem reports whether nothing is lost when one certificate replaces another.
func sameTheorem(ctx context.Context, old, current []byte) bool {
	if bytes.Equal(old, current) {
		return true
	}
	a, err := certificate.Check(ctx, old)
	if err != nil {
		return false
	}
	b, err := certificate.Check(ctx, current)
	return err == nil && a.Name == b.Name && a.Claim == b.Claim && slices.Equal(a.Statement, b.Statement)
}

// sweepAfter is deferred by a run. It sets aside the files of the statements that the run did not write. Their names
// may end in a number after the separator, and have to if that is a dot. The folder may be nil.
func (f *certificateFolder) sweepAfter(statements []openmath.Object, separator string, status *error) {
	if f == nil {
		return
	}
	entries, err := os.ReadDir(f.dir)
	owners := map[string][]string{}
	for _, s := range statements {
		name := figure.Name(s)
		owners[fileName(name)] = append(owners[fileName(name)], name)
	}
	numbered := regexp.MustCompile(regexp.QuoteMeta(separator) + `[0-9]+$`)
	for _, entry := range entries {
		base, isCertificate := strings.CutSuffix(entry.Name(), ".cert")
		path := filepath.Join(f.dir, entry.Name())
		stale := owners[base] != nil && separator != "."
		if stem := numbered.ReplaceAllString(base, ""); stem != base && !stale {
			// The number may also be part of another statement's name.
			stale = slices.ContainsFunc(owners[stem], func(name string) bool { return separator == "." || isHeaded(path, name) })
		}
		if isCertificate && stale && !f.wrote(path) {
			err = errors.Join(err, f.setAside(path, "this run has none"))
		}
	}
	if err != nil {
		*status = err
	}
}

func isHeaded(path, theorem string) bool {
	text, err := os.ReadFile(path)
	return err == nil && bytes.Contains(text, []byte("\ntheorem "+strings.Join(strings.Fields(theorem), " ")+"\n"))
}

// wrote compares files and not names, which some systems take in either case.
func (f *certificateFolder) wrote(path string) bool {
	info, err := os.Stat(path)
	return err == nil && slices.ContainsFunc(f.written, func(own os.FileInfo) bool { return os.SameFile(own, info) })
}

func (f *certificateFolder) setAside(path, reason string) error {
	exists := func(path string) bool { _, err := os.Lstat(path); return err == nil }
	if !exists(path) {
		return nil
	}
	aside := path + ".old"
	for n := 2; exists(aside); n++ {
		aside = fmt.Sprintf("%s.old-%d", path, n)
	}
	if err := os.Rename(path, aside); err != nil {
		return err
	}
	fmt.Fprintf(f.messages, "omcas: %s is from an earlier run, and %s: set aside as %s\n", escaped(path), reason, escaped(aside))
	return nil
}
