// Package geogebra reads drawings saved by GeoGebra into plangeo assertions. docs/drawings.md lists what it knows.
package geogebra

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/beevik/etree"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/charset"
	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

// MaxUnzipped bounds the size of the drawing inside a file.
const MaxUnzipped = 16 << 20

const (
	drawingMember  = "geogebra.xml"
	macrosMember   = "geogebra_macro.xml"
	defaultsMember = "geogebra_defaults2d.xml"
)

func isZip(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// Recognise reports whether data is a zip file, as a .ggb file is, or the XML from inside one.
func Recognise(data []byte) bool {
	start := bytes.TrimSpace(charset.Text(data[:min(len(data), 1024)]))
	return isZip(data) || bytes.HasPrefix(start, []byte("<")) && bytes.Contains(start, []byte("<geogebra"))
}

// Read returns the assertion of the goal, whose variables are labels. If that is nil it returns an assertion for each
// goal of the file, or an *openmath.Error where one is not supported, and if it has none the configuration.
func Read(data []byte, goal openmath.Object) ([]openmath.Object, error) {
	f, err := open(data)
	if err != nil {
		return nil, err
	}
	r := f.read(slider{})
	found := r.findGoals()
	if goal == nil {
		if statements := found.assertions(); statements != nil {
			return statements, nil
		}
	}
	for _, l := range found.loci {
		_ = drawing.Try(func() { r.Ask(r.pose(l)) }) // Loci says why one is not supported
	}
	statement, err := r.Statement(goal)
	return []openmath.Object{statement}, err
}

// A file is what GeoGebra has saved.
type file struct {
	construction *etree.Element
	records      map[string]record
	macros       map[string]*macro
	defaultRange func() drawing.Range
	// hasComplex is set if some point is a complex number, which changes what a product of points is.
	hasComplex bool
	// steps counts the work of all its readings.
	steps int
}

func open(data []byte) (*file, error) {
	roots, err := readMembers(data)
	if err != nil {
		return nil, err
	}
	construction := roots[0].SelectElement("construction")
	if construction == nil {
		return nil, errors.New(drawingMember + " has no construction")
	}
	if len(construction.ChildElements()) > 2*drawing.MaxObjects {
		return nil, fmt.Errorf("the drawing has more than %d objects", drawing.MaxObjects)
	}
	return &file{
		construction: construction, records: readRecords(construction), macros: readMacros(roots), defaultRange: defaultRange(roots),
		hasComplex: construction.FindElement("element/coordStyle[@style='complex']") != nil,
	}, nil
}

// readMembers returns the root element of the drawing, and then those of its macros and its defaults if it has any.
func readMembers(data []byte) (roots []*etree.Element, err error) {
	if !isZip(data) {
		root, err := readRoot(drawingMember, data)
		return []*etree.Element{root}, err
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, fmt.Errorf("it is not a whole GeoGebra file: %w", err)
	}
	for _, member := range []string{drawingMember, macrosMember, defaultsMember} {
		text, err := unzip(archive, member)
		if member != drawingMember && (errors.Is(err, fs.ErrNotExist) || err == nil && len(text) == 0) {
			continue
		} else if err != nil {
			return nil, fmt.Errorf("it is not a whole GeoGebra file: %w", err)
		}
		root, err := readRoot(member, text)
		if err != nil {
			return nil, err
		}
		roots = append(roots, root)
	}
	return roots, nil
}

func readRoot(member string, text []byte) (*etree.Element, error) {
	document, err := openmath.ReadDocument(text, openmath.Limits{})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", member, err)
	}
	root := document.SelectElement("geogebra")
	if root == nil {
		return nil, errors.New(member + " has no geogebra element")
	}
	return root, nil
}

func unzip(archive *zip.Reader, member string) ([]byte, error) {
	file, err := archive.Open(member)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	text, err := io.ReadAll(io.LimitReader(file, MaxUnzipped+1))
	if len(text) > MaxUnzipped {
		return nil, fmt.Errorf("%s is past the limit of %d MiB", member, MaxUnzipped>>20)
	}
	return text, err
}
