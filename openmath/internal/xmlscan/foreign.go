package xmlscan

import (
	"strings"
	"unicode/utf8"

	"github.com/beevik/etree"

	"github.com/omcas/omcas/openmath/internal/source"
)

// OpenMathSpace is the namespace of the XML encoding.
const OpenMathSpace = "http://www.openmath.org/OpenMath"

// Content reads to the end of the element just started and returns what it holds: the text if there is no element in it,
// otherwise the markup as written, with the namespace declarations that it took from outside.
func (s *Scanner) Content() string {
	outer, depth := len(s.bindings), len(s.open)
	var text, markup, declarations []byte
	var declared map[string]bool
	copied, nameEnd := s.pos, 0
	for {
		t := s.Next()
		switch {
		case len(s.open) < depth && markup == nil:
			return string(text)
		case len(s.open) < depth:
			return string(append(markup, s.text[copied:t.Offset]...))
		case t.Kind == Text:
			text = append(text, t.Text...)
		case t.Kind == Start:
			if len(s.open)-depth > s.r.Limits.MaxDepth {
				source.Abort(&source.LimitError{Limit: "depth", Max: s.r.Limits.MaxDepth})
			}
			if len(s.open) == depth+1 {
				nameEnd, declarations, declared = t.Offset+len("<")+len(s.open[depth].name), nil, map[string]bool{}
			}
			for _, prefix := range usedPrefixes(t) {
				space, level := s.lookup(prefix)
				// Authors often forget to leave OpenMath's default namespace; only its own elements belong there.
				stray := prefix == "" && space == OpenMathSpace && !strings.HasPrefix(t.Name, "OM")
				if space != "" && level <= outer && !stray && !declared[prefix] {
					declared[prefix] = true
					declarations = AppendAttr(declarations, strings.TrimSuffix("xmlns:"+prefix, ":"), space)
				}
			}
		case len(s.open) == depth:
			markup = append(append(markup, s.text[copied:nameEnd]...), declarations...)
			copied = nameEnd
		}
	}
}

func usedPrefixes(t *Token) []string {
	prefixes := []string{t.Prefix}
	for _, a := range t.Attrs {
		if prefix, _ := splitName(a.Name); prefix != "" && prefix != "xml" && prefix != "xmlns" {
			prefixes = append(prefixes, prefix)
		}
	}
	return prefixes
}

// Markup tells how foreign content is written into XML.
type Markup uint8

const (
	// Plain content is escaped.
	Plain Markup = iota
	// Qualified content is well formed, and every element in it states its namespace.
	Qualified
	// Unqualified content is well formed, and needs a parent with no default namespace.
	Unqualified
)

// Classify tells what content is. Markup with a processing instruction counts as Plain, since one could end an SCSCP
// message early.
func Classify(content string) Markup {
	if !strings.Contains(content, "<") || strings.Contains(content, "<?") || !utf8.ValidString(content) ||
		strings.ContainsFunc(content, func(c rune) bool { return !isChar(c) }) {
		return Plain
	}
	wrapped := "<content>" + content + "</content>"
	kind, err := classify(wrapped)
	// The scanner lets a few faults pass that other readers refuse, such as "--" in a comment.
	if err != nil || etree.NewDocument().ReadFromString(wrapped) != nil {
		return Plain
	}
	return kind
}

func classify(wrapped string) (kind Markup, err error) {
	defer source.Catch(&err)
	r := source.New(wrapped, source.Limits{})
	s := New(&r)
	for s.Next(); len(s.open) > 0; {
		t := s.Next()
		if t.Kind != Start {
			continue
		}
		kind = max(kind, Qualified)
		for _, prefix := range usedPrefixes(t) {
			if _, level := s.lookup(prefix); level == 0 && prefix != "" {
				return Plain, nil
			} else if level == 0 {
				kind = Unqualified
			}
		}
	}
	if s.pos < len(r.Text) {
		return Plain, nil
	}
	return kind, nil
}
