package drawing

import "github.com/omcas/omcas/openmath"

// question asks what an object traces as a point moves, or where a point must be for a claim to hold.
func (d *Drawing) question(subject, mover *Value) entry {
	if mover.Kind != Point || mover.name == "" || mover.term != nil {
		Refuse("what moves must be a slider, or a point that is free or on a path")
	}
	if subject.Kind == Claim {
		return entry{"explorations", call("list", subject.term, d.Term(mover))}
	}
	if !subject.Kind.declarable() {
		Refuse("%s has no locus", subject.Kind)
	}
	if subject.name == "" {
		d.declare(subject, "traced", false)
	}
	return entry{"loci", call("list", d.Term(subject), d.Term(mover))}
}

// Ask adds a question to the statement of the whole drawing. The subject is a claim, or the object that is traced.
func (d *Drawing) Ask(subject, mover *Value) {
	d.entries = append(d.entries, d.question(subject, mover))
}

// Locus returns the statement of the one question that build gives: the configuration that it depends on, or the
// assertion of its claim.
func (d *Drawing) Locus(build func() (subject, mover *Value)) (openmath.Object, error) {
	defer d.forget(*d) // so that the next question has the same names for what it adds
	d.tangents = nil
	return stated("the locus", func() openmath.Object {
		subject, mover := build()
		q, claim := d.question(subject, mover), &Value{}
		if subject.Kind == Claim {
			claim = &Value{term: subject.term, provisos: subject.provisos}
		}
		return d.assertion(claim, q)
	})
}
