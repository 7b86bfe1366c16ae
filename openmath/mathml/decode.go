package mathml

import (
	"cmp"
	"slices"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/internal/number"
	"github.com/omcas/omcas/openmath/internal/source"
	"github.com/omcas/omcas/openmath/internal/xmlscan"
)

// Decode reads every expression in data, inside math elements or not.
func Decode(data []byte, limits openmath.Limits) (objects []openmath.Object, err error) {
	defer source.Catch(&err)
	d := decoder{Reader: xmlscan.Open(data, limits)}
	d.scanner = xmlscan.New(&d.Reader)
	d.scanner.HTMLEntities = true
	var all []openmath.Object
	for t := d.scanner.Next(); t.Kind != xmlscan.EOF; t = d.scanner.Next() {
		if t.Kind == xmlscan.Text {
			if text := strings.Trim(t.Text, " \t\n\uFEFF"); text != "" {
				d.Failf(t.Offset, "expected an element, found the text %s", source.Quote(text))
			}
		} else if n := d.element(t, 0); n.name == "math" {
			all = append(all, d.objects(d.elements(n, 1))...)
		} else {
			all = append(all, d.object(n))
		}
	}
	// Ordinary MathML grows in translation, so the limits are checked even without references.
	d.Check(openmath.Resolve(all, d.Limits))
	return all, nil
}

type decoder struct {
	source.Reader
	scanner *xmlscan.Scanner
	nodes   source.Stack[*node]
}

func (d *decoder) objects(nodes []*node) []openmath.Object {
	objects := make([]openmath.Object, len(nodes))
	for i, n := range nodes {
		objects[i] = d.object(n)
	}
	return objects
}

func (d *decoder) object(n *node) openmath.Object {
	o := d.translate(n)
	if openmath.ID(o) == "" {
		openmath.SetID(o, cmp.Or(n.attr("id"), n.attr("xml:id")))
	}
	return o
}

func (d *decoder) translate(n *node) openmath.Object {
	switch n.name {
	case "apply", "reln":
		return d.apply(n)
	case "bind":
		return d.bind(n)
	case "cn":
		return d.number(n)
	case "ci":
		return openmath.Var(d.VariableName(n.offset, d.identifier(n)))
	case "csymbol":
		return d.symbol(n, d.identifier(n))
	case "cs":
		return openmath.Str(d.characters(n))
	case "cbytes":
		return &openmath.Bytes{Value: number.Base64(&d.Reader, n.offset, d.characters(n))}
	case "semantics":
		return d.semantics(n)
	case "cerror":
		return d.errorObject(n)
	case "share":
		if !slices.ContainsFunc(n.attrs, func(a xmlscan.Attr) bool { return a.Name == "src" || a.Name == "href" }) {
			d.Failf(n.offset, `share needs the attribute "src"`)
		}
		reference := &openmath.Reference{Href: d.URI(n.offset, cmp.Or(n.attr("src"), n.attr("href")))}
		d.NoteReference(reference, n.offset)
		return reference
	}
	return d.ordinary(n)
}

// identifier returns the name in a ci or csymbol, which may be set in presentation markup: x, or x_1 for a subscript.
func (d *decoder) identifier(n *node) string {
	if len(n.children) == 0 {
		return d.characters(n)
	}
	switch inner := d.only(n); {
	case inner.name == "mi" || inner.name == "mo":
		return d.characters(inner)
	case inner.name == "msub" && len(inner.children) == 2:
		return strings.TrimSpace(d.characters(inner.children[0])) + "_" + strings.TrimSpace(d.characters(inner.children[1]))
	}
	d.Failf(n.offset, "%s must hold a name, an mi or an msub", n.name)
	return ""
}

// symbol reads the dictionary of a csymbol or an annotation.
func (d *decoder) symbol(n *node, name string) *openmath.Symbol {
	base, cd := n.attr("cdbase"), n.attr("cd")
	url := n.attr("definitionURL")
	if hash := strings.LastIndexByte(url, '#'); hash >= 0 {
		slash := strings.LastIndexByte(url[:hash], '/')
		if inURL := url[slash+1 : hash]; cd == "" || cd == inURL {
			base, cd, name = url[:max(slash, 0)], inURL, url[hash+1:]
		}
	}
	if cd == "" {
		d.Failf(n.offset, `%s needs the attribute "cd"`, n.name)
	}
	return &openmath.Symbol{CDBase: d.CDBase(n.offset, base), CD: d.Name(n.offset, "dictionary", cd), Name: d.Name(n.offset, "symbol", name)}
}

func (d *decoder) bind(n *node) openmath.Object {
	children := d.elements(n, 2)
	q := d.qualify(n, children[1:])
	if q.restricted() || operators()[children[0].name] != "" {
		return d.qualified(d.object(children[0]), q)
	}
	return openmath.Bind(d.object(children[0]), q.vars, d.body(q))
}

func (d *decoder) semantics(n *node) openmath.Object {
	children := d.elements(n, 1)
	if isPresentation(children[0].name) {
		for _, a := range children[1:] {
			if a.name == "annotation-xml" && !a.foreign {
				return d.object(d.only(a))
			}
		}
	}
	attribution := &openmath.Attribution{Body: d.object(children[0])}
	for _, a := range children[1:] {
		if a.name != "annotation" && a.name != "annotation-xml" {
			d.Failf(a.offset, "semantics holds one expression and annotations, not a further %s", source.Quote(a.name))
		}
		key := openmath.Sym("mathmlkeys", "alternate-representation")
		if a.attr("cd") != "" {
			key = d.symbol(a, a.attr("name"))
		}
		attribution.Attrs = append(attribution.Attrs, openmath.Attribute{Key: key, Value: d.annotation(a)})
	}
	if len(attribution.Attrs) == 0 {
		return attribution.Body
	}
	return attribution
}

func (d *decoder) annotation(n *node) openmath.Object {
	if n.foreign {
		return &openmath.Foreign{Encoding: n.attr("encoding"), Content: n.text}
	}
	return d.object(d.only(n))
}

func (d *decoder) errorObject(n *node) openmath.Object {
	children := d.elements(n, 1)
	symbol, ok := d.object(children[0]).(*openmath.Symbol)
	if !ok {
		d.Failf(children[0].offset, "the first child of cerror must be a csymbol")
	}
	e := &openmath.Error{Symbol: symbol}
	for _, c := range children[1:] {
		if c.foreign {
			e.Args = append(e.Args, d.annotation(c))
		} else {
			e.Args = append(e.Args, d.object(c))
		}
	}
	return e
}

func isPresentation(name string) bool {
	switch name {
	case "mi", "mn", "mo", "ms", "mtext", "mrow", "mfrac", "msqrt", "mroot", "msub", "msup", "msubsup", "mstyle", "mfenced",
		"mtable", "munder", "mover", "munderover":
		return true
	}
	return false
}
