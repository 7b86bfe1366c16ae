package popcorn

import (
	"encoding/base64"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/internal/notation"
	"github.com/omcas/omcas/openmath/internal/number"
	"github.com/omcas/omcas/openmath/internal/quote"
	"github.com/omcas/omcas/openmath/internal/share"
	"github.com/omcas/omcas/openmath/internal/source"
)

// Append appends o to dst on one line, in Popcorn that reads back as the same object.
func Append(dst []byte, o openmath.Object) (out []byte, err error) {
	defer source.Catch(&err)
	w := writer{out: dst, shortNames: classic(), shared: share.Table{Outside: openmath.References(o)}}
	w.object(o, levelBlock)
	return w.out, nil
}

// Readable returns o as a person would type it: x^2 - 1/2*y for $x^2 + (-1//2)*$y. It reads back with the same value,
// though not always as the same object. Shared parts are written out.
func Readable(o openmath.Object) string { return readable(o, false) }

func readable(o openmath.Object, textbook bool) string {
	w := writer{readable: true, textbook: textbook, shortNames: allNames(), shared: share.Table{Outside: openmath.References(o)}}
	err := func() (err error) {
		defer source.Catch(&err)
		w.object(o, levelBlock)
		return nil
	}()
	if err != nil {
		w.write("/* " + err.Error() + " */")
	}
	return string(w.out)
}

type writer struct {
	out      []byte
	readable bool
	textbook bool
	// marked gives variables their "$" in readable text too.
	marked bool
	// named is the first argument of the last geometric declaration, where a short name would be read as a variable.
	named      openmath.Object
	shortNames map[string]string
	shared     share.Table
}

func (w *writer) write(text string) { w.out = append(w.out, text...) }

// object writes o, in parentheses if it binds less tightly than least.
func (w *writer) object(o openmath.Object, least level) {
	if o == nil {
		source.Abortf("an object is missing")
	}
	if w.textbook && w.asInTextbook(o, least) {
		return
	}
	if w.readable {
		w.unnamed(notation.ComplexAsSum(o), least)
		return
	}
	switch id, again := w.shared.Visit(o, openmath.ID(o)); {
	case again:
		w.name("#", id)
	case id != "":
		w.unnamed(o, levelAtom)
		w.name(":", id)
	default:
		w.unnamed(o, least)
	}
}

// open starts a form of the given level, and returns what ends it.
func (w *writer) open(own, least level) string {
	if own >= least {
		return ""
	}
	w.write("(")
	return ")"
}

func (w *writer) unnamed(o openmath.Object, least level) {
	if w.negative(o, least) {
		return
	}
	closing := ""
	switch o := o.(type) {
	case *openmath.Application:
		w.application(o, least)
	case *openmath.Binding:
		closing = w.open(levelCompound, least)
		w.binding(o)
	case *openmath.Attribution:
		closing = w.open(levelCompound, least)
		w.object(o.Body, levelAtom)
		w.attributes(o)
	case *openmath.Error:
		closing = w.open(levelCompound, least)
		w.symbol(o.Symbol)
		w.list("!(", o.Args, ")")
	default:
		w.basic(o)
	}
	w.write(closing)
}

// negative writes o if it starts with a minus.
func (w *writer) negative(o openmath.Object, least level) bool {
	if !w.readable && !isSignedLiteral(o) {
		return false
	}
	positive, ok := notation.WithoutMinus(o)
	if ok {
		closing := w.open(levelNegation, least)
		w.write("-")
		w.object(positive, levelProduct)
		w.write(closing)
	}
	return ok
}

// isSignedLiteral reports whether the reader takes a minus in front of o's text as part of o.
func isSignedLiteral(o openmath.Object) bool {
	switch o := o.(type) {
	case *openmath.Integer:
		return true
	case *openmath.Float:
		return !math.IsNaN(o.Value)
	}
	args, ok := openmath.Match(o, "nums1", "rational")
	if !ok || len(args) != 2 {
		return false
	}
	numerator, ok := args[0].(*openmath.Integer)
	return ok && numerator.ID == ""
}

func (w *writer) application(a *openmath.Application, least level) {
	head, _ := a.Head.(*openmath.Symbol)
	if head == nil {
		head = &openmath.Symbol{}
	}
	if op := operatorFor(head, len(a.Args)); op != nil {
		w.infix(op, a.Args, least)
		return
	}
	if head.Is("arith1", "unary_minus") && len(a.Args) == 1 {
		closing := w.open(levelNegation, least)
		w.write("-")
		// In parentheses, a number stays the operand of the minus.
		if _, float := a.Args[0].(*openmath.Float); float || isSignedLiteral(a.Args[0]) {
			w.list("(", a.Args, ")")
		} else {
			w.object(a.Args[0], levelProduct)
		}
		w.write(closing)
		return
	}
	closing := w.open(levelCompound, least)
	switch {
	case head.Is("list1", "list"):
		w.list("[", a.Args, "]")
	case head.Is("set1", "set") && !startsLikeJSON(a.Args):
		w.list("{", a.Args, "}")
	case head.Is("logic1", "not"):
		w.list("not(", a.Args, ")")
	default:
		marked := w.marked
		w.marked = marked || w.readable && looksLikeProduct(a)
		w.object(a.Head, levelAtom)
		if w.marked = marked; len(a.Args) > 0 && declaresName(head) {
			w.named = a.Args[0]
		}
		w.list("(", a.Args, ")")
	}
	w.write(closing)
}

// startsLikeJSON reports whether a set of these members could begin {"text": and be taken for JSON.
func startsLikeJSON(members []openmath.Object) bool {
	for len(members) > 0 {
		switch first := members[0].(type) {
		case *openmath.String:
			return first.ID != ""
		case *openmath.Application:
			if head, ok := first.Head.(*openmath.Symbol); ok && operatorFor(head, len(first.Args)) != nil {
				members = first.Args
			} else {
				members = []openmath.Object{first.Head}
			}
		case *openmath.Attribution:
			members = []openmath.Object{first.Body}
		case *openmath.Binding:
			members = []openmath.Object{first.Binder}
		default:
			return false
		}
	}
	return false
}

func (w *writer) infix(op *operator, args []openmath.Object, least level) {
	if w.readable && op.text == "//" {
		op = operatorSpelled("/")
	}
	closing := w.open(op.level, least)
	// The reader joins a + b + c into one sum, so a sum that is the first term of another needs parentheses.
	first := op.level + 1
	if _, same := openmath.Match(args[0], op.cd, op.name); op.grouping == left || op.grouping == flat && (!same || w.readable) {
		first = op.level
	}
	w.object(args[0], first)
	for _, arg := range args[1:] {
		text := op.text
		if w.readable && text == "+" {
			if positive, ok := notation.WithoutMinus(arg); ok {
				arg, text = positive, "-"
			}
		}
		switch {
		case op.level == levelBlock:
			w.write("; ")
		case op.level <= levelSum || op.level == levelComplex:
			w.out = append(append(append(w.out, ' '), text...), ' ')
		default:
			w.write(text)
		}
		w.object(arg, op.level+1)
	}
	w.write(closing)
}

func (w *writer) list(open string, items []openmath.Object, closing string) {
	w.write(open)
	for i, item := range items {
		if i > 0 {
			w.write(", ")
		}
		w.object(item, levelBlock)
	}
	w.write(closing)
}

func (w *writer) binding(b *openmath.Binding) {
	if openmath.IsSymbol(b.Binder, "fns1", "lambda") {
		w.write("lambda")
	} else {
		w.object(b.Binder, levelAtom)
	}
	w.write("[")
	for i, v := range b.Vars {
		if i > 0 {
			w.write(", ")
		}
		w.boundVariable(v, levelBlock)
	}
	w.write(" -> ")
	w.object(b.Body, levelBlock)
	w.write("]")
}

// boundVariable writes v in full, since a reference cannot be bound.
func (w *writer) boundVariable(v openmath.Object, least level) {
	a, ok := v.(*openmath.Attribution)
	if !ok {
		w.unnamed(v, least)
		return
	}
	closing := w.open(levelCompound, least)
	w.boundVariable(a.Body, levelAtom)
	w.attributes(a)
	w.write(closing)
}

func (w *writer) attributes(a *openmath.Attribution) {
	if len(a.Attrs) == 0 {
		source.Abortf("an attribution needs an attribute")
	}
	separator := "{"
	for _, attr := range a.Attrs {
		w.write(separator)
		w.symbol(attr.Key)
		w.write(" -> ")
		w.object(attr.Value, levelBlock)
		separator = ", "
	}
	w.write("}")
}

func (w *writer) basic(o openmath.Object) {
	switch o := o.(type) {
	case *openmath.Integer:
		w.out = number.AppendInteger(w.out, o.Value)
	case *openmath.Float:
		if number.IsFinite(o.Value) {
			w.out = number.AppendDecimal(w.out, o.Value)
		} else {
			w.out = number.AppendHex(append(w.out, "0f"...), o.Value)
		}
	case *openmath.String:
		w.out = quote.Append(w.out, o.Value, '"')
	case *openmath.Bytes:
		w.out = append(base64.StdEncoding.AppendEncode(append(w.out, '%'), o.Value), '%')
	case *openmath.Symbol:
		w.symbol(o)
	case *openmath.Variable:
		if w.readable && !w.marked && w.isPlain(o.Name) && o.Name != "sqrt" && o.Name != typesetPi && (w.shortNames[o.Name] == "" || o.Name == "lambda") {
			w.write(o.Name)
		} else {
			w.name("$", o.Name)
		}
	case *openmath.Reference:
		if strings.ContainsAny(o.Href, `#"<`) {
			w.out = append(quote.Append(append(w.out, "##"...), o.Href, '"'), "##"...)
		} else {
			w.write("##" + o.Href + "##")
		}
	case *openmath.Foreign:
		w.foreign(o)
	}
}

func (w *writer) symbol(s *openmath.Symbol) {
	switch {
	case s.CDBase != "":
		w.name("", s.CDBase+"/"+s.CD)
	case w.shortNames[s.Name] == s.CD && s.Name != "lambda" && w.named != openmath.Object(s):
		w.write(s.Name)
		return
	default:
		w.name("", s.CD)
	}
	w.name(".", s.Name)
}

func (w *writer) name(prefix, name string) {
	if w.write(prefix); w.isPlain(name) {
		w.write(name)
	} else {
		w.out = quote.Append(w.out, name, '\'')
	}
}

// isPlain reports whether a name needs no quotes. Other Popcorn readers want them around any letter beyond ASCII.
func (w *writer) isPlain(name string) bool {
	for i, c := range name {
		if !isLetter(c) && (i == 0 || !isDigit(c)) || c >= utf8.RuneSelf && !w.readable {
			return false
		}
	}
	return name != "" && !isKeyword(name)
}

func (w *writer) foreign(f *openmath.Foreign) {
	text := f.Encoding + f.Content
	w.write("`")
	if strings.HasPrefix(f.Content, "<") && strings.HasSuffix(f.Content, ">") && !strings.ContainsAny(f.Encoding, `<"`) &&
		!strings.Contains(text, source.Instruction) &&
		!strings.ContainsFunc(text, func(c rune) bool { return c == '`' || c == utf8.RuneError || unicode.IsControl(c) }) {
		w.write(text)
	} else {
		w.out = quote.Append(append(quote.Append(w.out, f.Encoding, '"'), ' '), f.Content, '"')
	}
	w.write("`")
}
