package certify

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/internal/steps"
)

// An option is a birational change of a freedom's inputs, such as the directions in which two earlier points see it.
type option struct {
	// The formulas give the new parameters in terms of the inputs, and the inputs in terms of them.
	definitions, values []string
	angular             bool // the parameters are directions, which suits circles; if not they are ratios, which suits lines
	words               string

	// These are set on first use.
	parameters []*steps.Node
	inputs     []node
	unfit      bool
}

// A parametrisation says which parameters an exact run uses.
type parametrisation struct {
	// picks has an entry for each event: the option of a freedom, or which change of variable makes a root rational.
	picks []int
}

// keepRoot is the pick that leaves a root as it is.
const keepRoot = 3

func (ps parametrisation) key() string { return fmt.Sprint(ps.picks) }

func (ps parametrisation) with(event, pick int) parametrisation {
	picks := slices.Clone(ps.picks)
	picks[event] = pick
	return parametrisation{picks}
}

// listOptions gives each live freedom its options, the likeliest first. The last one suits every branch.
func (p *problem) listOptions() {
	p.options = map[int][]*option{}
	p.lines = p.freeLines()
	scale := "1"
	for i, e := range p.Events {
		if e.Kind != steps.Freedom || !p.isLive(e.Node) {
			continue
		}
		m := &menu{problem: p, event: i, scale: scale}
		switch _, last := p.lineOf(i); {
		case e.Node == p.Scale:
			scale = steps.Label(i)
		case last != i:
			m.forLine(p.linesBefore(i), p.anchors(i))
		case !p.isPoint(i):
		case e.Shape == nil:
			anchors := p.anchors(i)
			m.inPlane(anchors[:min(len(anchors), 4)])
		case e.Shape.Kind == steps.Line:
			m.onLine(p.anchors(i))
		default:
			m.onCircle(p.anchors(i))
		}
	}
}

// An anchor is something earlier that a freedom is measured from.
type anchor struct{ formula, name string }

// anchors returns the points before a freedom: the declared ones and the corners of free lines, with the frame's first.
func (p *problem) anchors(freedom int) (anchors []anchor) {
	lines := p.linesBefore(freedom)
	for _, i := range p.pointsBefore(freedom) {
		anchors = append(anchors, anchor{steps.Label(i), p.Events[i].Object})
	}
	if len(lines) < frameLines {
		return append(anchors, corners(lines)...)
	}
	return append(corners(lines), anchors...)
}

// pointsBefore returns the events that declare points before a freedom, those most often joined to its point first.
func (p *problem) pointsBefore(freedom int) (points []int) {
	x, weight := p.lower(p.Events[freedom].Node), map[node]int{program.Zero: 1}
	for n, live := range p.live {
		if in := &p.code.Code[n]; live && in.Op == program.Sub && in.A == x {
			weight[in.B] = 1
		}
	}
	isLive := func(n node) bool { return int(n) < len(p.live) && p.live[n] }
	for i, e := range p.Events[:freedom] {
		if e.Kind == steps.Declared && e.Shape.Kind == steps.Point && p.rests(p.lower(e.Node), isLive) && p.rests(p.lower(p.Conjugate(e.Node)), isLive) {
			points = append(points, i)
		}
	}
	slices.SortStableFunc(points, func(a, b int) int {
		return cmp.Compare(weight[p.lower(p.Events[b].Node)], weight[p.lower(p.Events[a].Node)])
	})
	return points
}

// A menu lists the options of one freedom.
type menu struct {
	*problem
	event int
	scale string // the label of a length, by which all parameters are pure numbers
}

// offer adds an option. Its formulas are about the point X, the anchors A, B and C, the parameters T and U, the length S,
// and the point O and the direction K of the curve. Those of a free line have Y as well.
func (m *menu) offer(angular bool, words, definitions, values string, anchors ...anchor) {
	x, v := steps.Label(m.event), m.variable[m.event]
	_, last := m.lineOf(m.event)
	labels := []string{"X", x, "Y", steps.Label(last), "O", x + ".at", "K", x + ".k", "S", m.scale, "T", parameterName(v), "U", parameterName(v + 1)}
	names := []string{"X", m.Events[m.event].Object}
	for i, a := range anchors {
		labels, names = append(labels, "ABC"[i:i+1], a.formula), append(names, "ABC"[i:i+1], a.name)
	}
	m.options[m.event] = append(m.options[m.event], &option{
		definitions: strings.Split(fill(definitions, labels), "; "), values: strings.Split(fill(values, labels), "; "),
		angular: angular, words: fill(words, names),
	})
}

// fill replaces capital letters. Each is followed in the list by its replacement.
func fill(text string, list []string) string {
	var b strings.Builder
	b.Grow(2 * len(text))
next:
	for _, c := range []byte(text) {
		for i := 0; i < len(list) && 'A' <= c && c <= 'Z'; i += 2 {
			if list[i][0] == c {
				b.WriteString(list[i+1])
				continue next
			}
		}
		b.WriteByte(c)
	}
	return b.String()
}

func parameterName(variable int) string { return fmt.Sprint("t", variable+1) }

func (m *menu) inPlane(anchors []anchor) {
	if len(anchors) >= 3 {
		const area = "/((B - A)'*(C - A) - (B - A)*(C - A)')"
		m.offer(false, "the affine coordinates of X in A, B, C",
			"((X - A)'*(C - A) - (X - A)*(C - A)')"+area+"; ((B - A)'*(X - A) - (B - A)*(X - A)')"+area,
			"A + (T*(B - A) + U*(C - A)); A' + (T*(B - A)' + U*(C - A)')", anchors[:3]...)
	}
	for j, b := range anchors {
		for _, a := range anchors[:j] {
			const step = "(((A - B) - U*(A - B)')/(U - T))"
			m.offer(true, "the directions of X from A and B", "(X - A)/(X - A)'; (X - B)/(X - B)'", "A + T*"+step+"; A' + "+step, a, b)
			if j < 3 {
				m.offer(false, "the shape of A, B, X", "(X - A)/(B - A); (X - A)'/(B - A)'", "A + T*(B - A); A' + U*(B - A)'", a, b)
			}
		}
	}
	m.offer(false, "", "X/S; X'/S", "T*S; U*S")
}

// onCurve shares out the anchors by whether they are on the freedom's curve in one modular figure.
func (m *menu) onCurve(anchors []anchor) (on, off []anchor) {
	curve, p := m.Events[m.event].Shape, m.code
	for _, a := range anchors {
		v := m.lower(m.formula(a.formula+" - "+steps.Label(m.event)+".at", m.event, nil))
		w := m.lower(m.formula("("+a.formula+" - "+steps.Label(m.event)+".at)'", m.event, nil))
		var miss node
		if curve.Kind == steps.Line {
			miss = p.Sub(v, p.Mul(m.lower(curve.K), w))
		} else {
			miss = p.Sub(p.Mul(v, w), m.lower(curve.Square))
		}
		if m.modular.All[0].Vanish(miss) {
			on = append(on, a)
		} else {
			off = append(off, a)
		}
	}
	return on[:min(len(on), 3)], off[:min(len(off), 4)]
}

func (m *menu) onLine(anchors []anchor) {
	on, off := m.onCurve(anchors)
	for j, b := range on {
		for _, a := range on[:j] {
			m.offer(false, "the ratio in which X divides A, B", "(X - A)/(B - A)", "A + T*(B - A)", a, b)
		}
	}
	for i, a := range off {
		const words = "the direction of X from A"
		m.offer(true, words, "(X - A)/(X - A)'", "O + K*(((O - A) - T*(O - A)')/(T - K))", a)
		// For the likeliest points, the direction may also be measured from that of the line.
		if i < 2 {
			m.offer(true, words, "(X - A)/((X - A)'*K)", "O + ((O - A) - T*K*(O - A)')/(T - 1)", a)
		}
	}
	m.offer(false, "", "(X - O)/(K*S)", "O + T*K*S")
}

func (m *menu) onCircle(anchors []anchor) {
	on, _ := m.onCurve(anchors)
	for _, a := range on {
		m.offer(true, "the arc from A to X", "(X - O)/(A - O)", "O + T*(A - O)", a)
		m.offer(true, "the arc from A to X", "(X - O)/(O - A)'", "O + T*(O - A)'", a)
	}
	m.offer(false, "", "(X - O)/S", "O + T*S")
}

// fits reads an option's formulas, and reports whether they lead back to the inputs in one modular figure.
func (p *problem) fits(event int, o *option) bool {
	if o.parameters != nil {
		return !o.unfit
	}
	w, scope := p.modular.All[0].Fork(), make([]*steps.Node, p.variable[event])
	_, last := p.lineOf(event)
	for _, text := range o.definitions {
		definition := p.formula(text, last, nil)
		o.parameters = append(o.parameters, p.parameter(definition))
		w.Set(p.lower(o.parameters[len(o.parameters)-1]), w.Value(p.lower(definition)))
	}
	for i, input := range p.inputsOf(event) {
		o.inputs = append(o.inputs, p.lower(p.formula(o.values[i], event, append(scope, o.parameters...))))
		o.unfit = o.unfit || !w.IsZero(w.Sub(w.Value(o.inputs[i]), w.Value(p.lower(input)))) || w.Undefined
	}
	return !o.unfit
}

// firstParametrisation takes for each freedom its first option of the preferred kind, and makes every root rational that it can.
func (p *problem) firstParametrisation(angular bool) parametrisation {
	picks := make([]int, len(p.Events))
	for i := range picks {
		picks[i] = slices.IndexFunc(p.options[i], func(o *option) bool { return o.angular == angular && p.fits(i, o) })
		if picks[i] < 0 {
			picks[i] = max(0, slices.IndexFunc(p.options[i], func(o *option) bool { return p.fits(i, o) }))
		}
	}
	return parametrisation{picks}
}

// plainParametrisation keeps every root, and suits every branch.
func (p *problem) plainParametrisation() parametrisation {
	picks := slices.Repeat([]int{keepRoot}, len(p.Events))
	for i, options := range p.options {
		picks[i] = len(options) - 1
	}
	return parametrisation{picks}
}
