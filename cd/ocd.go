package cd

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"github.com/omcas/omcas/openmath"
)

// Read parses a content dictionary in its XML form, an .ocd file.
func Read(data []byte) (*Dictionary, error) {
	root, err := readRoot(data, "CD")
	if err != nil {
		return nil, err
	}
	d := &Dictionary{
		Name:        childText(root, "CDName"),
		Base:        strings.TrimSuffix(childText(root, "CDBase"), "/"),
		Description: childText(root, "Description"),
		Status:      childText(root, "CDStatus"),
	}
	if d.Name == "" {
		return nil, errors.New("the dictionary has no CDName")
	}
	if d.Base == openmath.DefaultCDBase {
		d.Base = ""
	}
	if d.Version, err = childNumber(root, "CDVersion"); err != nil {
		return nil, err
	}
	if d.Revision, err = childNumber(root, "CDRevision"); err != nil {
		return nil, err
	}
	if err := d.readDefinitions(root); err != nil {
		return nil, err
	}
	return d, nil
}

func (d *Dictionary) readDefinitions(root *etree.Element) error {
	defined := map[string]*Symbol{}
	for i, definition := range root.SelectElements("CDDefinition") {
		name := childText(definition, "Name")
		if name == "" {
			return fmt.Errorf("definition %d has no Name", i+1)
		}
		// A published dictionary, finfield1, defines a symbol twice.
		if defined[name] == nil {
			defined[name] = &Symbol{CD: d.Name, Name: name, Description: childText(definition, "Description")}
			d.Symbols = append(d.Symbols, defined[name])
		}
		if err := d.readDefinition(defined[name], definition); err != nil {
			return fmt.Errorf("the definition of %s: %w", name, err)
		}
	}
	return nil
}

func (d *Dictionary) readDefinition(s *Symbol, definition *etree.Element) (err error) {
	for _, e := range definition.ChildElements() {
		switch e.Tag {
		case "Role":
			if s.Role, err = parseRole(text(e)); err != nil {
				return err
			}
		case "CMP":
			s.Comments = append(s.Comments, text(e))
		case "FMP":
			s.Properties = append(s.Properties, d.objects(s.Name, e)...)
		case "Example":
			s.Examples = append(s.Examples, d.objects(s.Name, e)...)
		}
	}
	return nil
}

func parseRole(name string) (Role, error) {
	switch role := Role(name); role {
	case NoRole, Application, Constant, Binder, Attribution, SemanticAttribution, Error:
		return role, nil
	}
	return NoRole, fmt.Errorf("%q is not a role", name)
}

// objects returns the objects in a part of a symbol's definition. Published dictionaries have faulty ones, which are
// noted and left out.
func (d *Dictionary) objects(symbol string, part *etree.Element) (objects []openmath.Object) {
	for _, e := range part.SelectElements("OMOBJ") {
		if o, err := openmath.DecodeElement(e, openmath.Limits{}); err != nil {
			d.Faults = append(d.Faults, fmt.Errorf("%s.%s: an object in its %s is left out: %w", d.Name, symbol, part.Tag, err))
		} else {
			objects = append(objects, o)
		}
	}
	return objects
}

// readSignatures takes the argument counts of d's symbols from a signature file in the Small Type System.
func (d *Dictionary) readSignatures(data []byte) error {
	root, err := readRoot(data, "CDSignatures")
	if err != nil {
		return err
	}
	for _, e := range root.SelectElements("Signature") {
		name := e.SelectAttrValue("name", "")
		if s, types := d.Symbol(name), d.objects(name, e); s != nil && len(types) > 0 {
			s.Signature = countArguments(types[0])
		}
	}
	return nil
}

func countArguments(stsType openmath.Object) *Signature {
	parts, ok := openmath.Match(stsType, "sts", "mapsto")
	if !ok || len(parts) == 0 {
		return nil
	}
	count, unbounded := 0, false
	for _, argument := range parts[:len(parts)-1] {
		_, nary := openmath.Match(argument, "sts", "nary")
		if _, nassoc := openmath.Match(argument, "sts", "nassoc"); nary || nassoc {
			unbounded = true
		} else {
			count++
		}
	}
	if unbounded {
		return &Signature{count, -1}
	}
	return &Signature{count, count}
}

func readWithSignatures(files fs.FS, name string) (*Dictionary, error) {
	data, err := fs.ReadFile(files, name)
	if err != nil {
		return nil, err
	}
	d, err := Read(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	name = strings.TrimSuffix(name, path.Ext(name)) + ".sts"
	if data, err = fs.ReadFile(files, name); err == nil {
		err = d.readSignatures(data)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return d, nil
}

func readRoot(data []byte, tag string) (*etree.Element, error) {
	doc, err := openmath.ReadDocument(data, openmath.Limits{})
	if err != nil {
		return nil, err
	}
	if root := doc.Root(); root.Tag != tag {
		return nil, fmt.Errorf("the root element is %s, not %s", root.Tag, tag)
	}
	return doc.Root(), nil
}

// text returns the characters directly in e, on one line.
func text(e *etree.Element) string {
	var all strings.Builder
	for _, child := range e.Child {
		if data, ok := child.(*etree.CharData); ok {
			all.WriteString(data.Data)
		}
	}
	return strings.Join(strings.Fields(all.String()), " ")
}

func childText(parent *etree.Element, tag string) string {
	if e := parent.SelectElement(tag); e != nil {
		return text(e)
	}
	return ""
}

func childNumber(parent *etree.Element, tag string) (int, error) {
	value := childText(parent, tag)
	if value == "" {
		return 0, nil
	}
	// OpenMath 1 wrote versions as "2.0".
	whole, _, _ := strings.Cut(value, ".")
	n, err := strconv.Atoi(whole)
	if err != nil {
		return 0, fmt.Errorf("%s: %q is not a number", tag, value)
	}
	return n, nil
}
