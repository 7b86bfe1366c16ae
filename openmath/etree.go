package openmath

import (
	"strings"

	"github.com/beevik/etree"

	"github.com/omcas/omcas/openmath/internal/source"
	"github.com/omcas/omcas/openmath/internal/xmlscan"
)

// ReadDocument reads an XML document that embeds objects, such as a content dictionary, into a tree. Unlike etree's own
// reader it converts the character encoding, allows the depth of limits, and gives errors a line and column.
func ReadDocument(data []byte, limits Limits) (doc *etree.Document, err error) {
	defer source.Catch(&err)
	r := xmlscan.Open(data, limits)
	doc = etree.NewDocument()
	current := &doc.Element
	for s := xmlscan.New(&r); ; {
		switch t := s.Next(); t.Kind {
		case xmlscan.Start:
			r.Enter()
			current = current.CreateElement(t.Name)
			current.Space = t.Prefix
			for _, a := range t.Attrs {
				current.CreateAttr(a.Name, a.Value)
			}
		case xmlscan.End:
			r.Leave()
			current = current.Parent()
		case xmlscan.Text:
			current.CreateText(t.Text)
		default:
			if doc.Root() == nil {
				r.Failf(t.Offset, "the document has no element")
			}
			return doc, nil
		}
	}
}

// DecodeElement reads the object that an element of a document holds. The element is an OMOBJ or the object itself.
func DecodeElement(element *etree.Element, limits Limits) (o Object, err error) {
	defer source.Catch(&err)
	d := xmlDecoder{Reader: source.New("", limits), tokens: &treeTokens{root: element}}
	if element.Tag != "OMOBJ" && !isObjectElement(element.Tag) {
		d.Failf(-1, "the element %s is not an OpenMath object", source.Quote(element.Tag))
	}
	for outer := element.Parent(); outer != nil; outer = outer.Parent() {
		if group := outer.SelectAttr("cdgroup"); group != nil {
			return d.document(d.CDGroup(-1, group.Value))[0], nil
		}
	}
	return d.document("")[0], nil
}

// EncodeElement returns o as an OMOBJ element, to be put into a document.
func EncodeElement(o Object) (*etree.Element, error) {
	data, err := AppendXML(nil, o)
	if err != nil {
		return nil, err
	}
	doc, err := ReadDocument(data, Limits{MaxDepth: len(data), MaxNodes: len(data)})
	if err != nil {
		return nil, err
	}
	root := doc.Root()
	doc.RemoveChild(root)
	return root, nil
}

// treeTokens walks a tree as the scanner walks text.
type treeTokens struct {
	root  *etree.Element
	path  []treePosition
	token xmlscan.Token
}

type treePosition struct {
	element *etree.Element
	next    int
}

func (w *treeTokens) Next() *xmlscan.Token {
	w.token = xmlscan.Token{Offset: -1, Attrs: w.token.Attrs[:0]}
	if root := w.root; root != nil {
		w.root = nil
		return w.start(root)
	}
	for len(w.path) > 0 {
		top := &w.path[len(w.path)-1]
		if top.next == len(top.element.Child) {
			w.token.Kind, w.token.Name = xmlscan.End, top.element.Tag
			w.path = w.path[:len(w.path)-1]
			break
		}
		top.next++
		switch c := top.element.Child[top.next-1].(type) {
		case *etree.Element:
			return w.start(c)
		case *etree.CharData:
			w.token.Kind, w.token.Text = xmlscan.Text, c.Data
			return &w.token
		}
	}
	return &w.token
}

func (w *treeTokens) start(e *etree.Element) *xmlscan.Token {
	w.path = append(w.path, treePosition{element: e})
	w.token.Kind, w.token.Name = xmlscan.Start, e.Tag
	for _, a := range e.Attr {
		w.token.Attrs = append(w.token.Attrs, xmlscan.Attr{Name: a.FullKey(), Value: a.Value})
	}
	return &w.token
}

// Content writes the current element out, with the namespace declarations in force, and lets the scanner read it.
func (w *treeTokens) Content() string {
	original := w.path[len(w.path)-1].element
	w.path = w.path[:len(w.path)-1]
	element := original.Copy()
	for outer := original.Parent(); outer != nil; outer = outer.Parent() {
		for _, a := range outer.Attr {
			if key := a.FullKey(); (key == "xmlns" || a.Space == "xmlns") && element.SelectAttr(key) == nil {
				element.CreateAttr(key, a.Value)
			}
		}
	}
	var text strings.Builder
	element.WriteTo(&text, &etree.WriteSettings{CanonicalText: true, CanonicalAttrVal: true})
	r := source.New(text.String(), Limits{})
	s := xmlscan.New(&r)
	s.Next()
	return s.Content()
}
