package mathml

import (
	"cmp"
	"slices"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/internal/elements"
	"github.com/omcas/omcas/openmath/internal/number"
	"github.com/omcas/omcas/openmath/internal/source"
	"github.com/omcas/omcas/openmath/internal/xmlscan"
)

// Decode reads every expression in data: inside math elements or not, or in the math elements of some other document.
func Decode(data []byte, limits openmath.Limits) (objects []openmath.Object, err error) {
	defer source.Catch(&err)
	d := decoder{Reader: xmlscan.Open(data, limits), open: map[string]int{}, shapes: map[openmath.Object]shape{}}
	d.scanner = xmlscan.New(&d.Reader)
	d.scanner.HTMLEntities = true
	var all []openmath.Object
	for t := d.scanner.Next(); t.Kind != xmlscan.EOF; t = d.scanner.Next() {
		switch {
		case t.Kind == xmlscan.Text:
			if text := strings.Trim(t.Text, " \t\n\uFEFF"); text != "" {
				d.Failf(t.Offset, "expected an element, found the text %s", source.Quote(text))
			}
		case isMathML(t):
			all = append(all, d.expressions(d.element(t, 0))...)
		default:
			all = append(all, d.embedded(t)...)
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
	// These are allocated in blocks.
	spareNodes []node
	spareAttrs []xmlscan.Attr
	// base is the cdbase that the math element gives, and time the name of SBML's time.
	base, time string
	// The rest belongs to the expression being translated. calculus has its derivatives and their like, and open counts
	// the bindings of each name that enclose the current place.
	scopes   scopes
	calculus []*node
	open     map[string]int
	shapes   map[openmath.Object]shape
}

func isMathML(t *xmlscan.Token) bool {
	return inNamespace(t) || t.Space == "" && (elements.IsExpression(t.Name) || elements.IsPresentation(t.Name))
}

func inNamespace(t *xmlscan.Token) bool { return strings.TrimSuffix(t.Space, "/") == namespace }

// embedded returns the expressions of the math elements inside an element of some other vocabulary.
func (d *decoder) embedded(t *xmlscan.Token) (objects []openmath.Object) {
	name, space, offset := t.Name, t.Space, t.Offset
	for depth := 1; depth > 0; {
		switch t = d.scanner.Next(); {
		case t.Kind == xmlscan.Start && t.Name == "math" && isMathML(t):
			objects = append(objects, d.expressions(d.element(t, 0))...)
		case t.Kind == xmlscan.Start:
			d.Enter()
			depth++
		case t.Kind == xmlscan.End:
			if depth--; depth > 0 {
				d.Leave()
			}
		}
	}
	if len(objects) == 0 {
		d.Failf(offset, "the element %s of the namespace %s is not MathML's, and holds no math element", source.Quote(name), source.Quote(space))
	}
	return objects
}

// expressions translates the children of a math element, or another element itself.
func (d *decoder) expressions(root *node) (objects []openmath.Object) {
	nodes := []*node{root}
	if root.name == "math" {
		nodes = d.elements(root, 1)
	}
	for _, n := range nodes {
		d.scopes, d.calculus = scopes{}, nil
		d.link(n, false)
		d.findDependences()
		objects = append(objects, d.object(n))
	}
	d.base = ""
	return objects
}

// count charges one node, for work that the input's length alone does not bound.
func (d *decoder) count() {
	d.Enter()
	d.Leave()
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
		openmath.SetID(o, n.id())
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
		return d.occurrence(n)
	case "csymbol":
		return d.csymbol(n)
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
		if len(d.elements(n, 0)) > 0 {
			d.Failf(n.offset, "share must be empty")
		}
		reference := &openmath.Reference{Href: d.URI(n.offset, cmp.Or(n.attr("src"), n.attr("href")))}
		d.NoteReference(reference, n.offset)
		return reference
	}
	return d.ordinary(n)
}

func (d *decoder) csymbol(n *node) openmath.Object {
	symbol := n.symbol
	if n.symbol = nil; symbol == nil {
		symbol = d.symbol(n, d.identifier(n))
	}
	if n.asFunction {
		return symbol
	}
	return typed(symbol, strings.TrimSpace(n.attr("type")))
}

// symbol reads the dictionary of a csymbol or an annotation.
func (d *decoder) symbol(n *node, name string) *openmath.Symbol {
	base, cd, url := n.attr("cdbase"), n.attr("cd"), n.attr("definitionURL")
	if hash := strings.LastIndexByte(url, '#'); hash >= 0 {
		slash := strings.LastIndexByte(url[:hash], '/')
		inURL, given := url[slash+1:hash], strings.TrimSpace(name)
		// Where the two disagree, cd has precedence.
		if cd == "" || cd == inURL && (given == url[hash+1:] || !source.IsName(given)) {
			base, cd, name = cmp.Or(url[:max(slash, 0)], openmath.DefaultCDBase), inURL, url[hash+1:]
		}
	}
	switch {
	case cd == "" && url != "":
		d.Failf(n.offset, "%s takes its meaning from the definitionURL %s, which is not known", n.name, source.Quote(url))
	case cd == "":
		d.Failf(n.offset, `%s needs the attribute "cd"`, n.name)
	case base == "":
		base = d.KnownBase(n.offset, d.base)
	}
	return &openmath.Symbol{CDBase: d.CDBase(n.offset, base), CD: d.Name(n.offset, "dictionary", cd), Name: d.Name(n.offset, "symbol", name)}
}

func (d *decoder) bind(n *node) openmath.Object {
	children := d.elements(n, 2)
	head, q := d.head(children[0]), d.qualify(n, children[1:])
	if !n.isStrictBinding() {
		if len(q.vars) == 0 && !q.restricted() {
			d.Failf(n.offset, "bind needs a bvar")
		}
		return d.qualified(head, q)
	}
	return openmath.Bind(head, q.declared(), d.body(q))
}

func (d *decoder) semantics(n *node) openmath.Object {
	children := d.elements(n, 1)
	if elements.IsPresentation(children[0].name) {
		for _, a := range children[1:] {
			// An annotation under another key, such as a type, says something about the formula and is not the formula.
			key := cmp.Or(a.attr("cd"), "mathmlkeys") + "." + cmp.Or(a.attr("name"), "contentequiv")
			if a.name == "annotation-xml" && !a.foreign && (key == "mathmlkeys.contentequiv" || key == "mathmlkeys.alternate-representation") {
				return d.object(d.only(a))
			}
		}
	}
	attribution := &openmath.Attribution{Body: d.object(children[0])}
	for _, a := range children[1:] {
		if !a.isAnnotation() {
			d.Failf(a.offset, "semantics holds one expression and annotations, not a further %s", source.Quote(a.name))
		}
		key := openmath.Sym("mathmlkeys", "alternate-representation")
		if name := a.attr("name"); a.attr("cd") != "" {
			key = d.symbol(a, name)
		} else if source.IsName(name) {
			key.Name = name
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
