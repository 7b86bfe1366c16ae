package geogebra

import "github.com/omcas/omcas/phrasebook/figure/internal/drawing"

// GeoGebra numbers the values of a command by their history, which the file does not hold. So positions select: a
// labelled object's own, and for one inside a formula or a macro those of the objects that are made from it.

// picks says which value each unlabelled choice of a definition takes.
type picks struct {
	allowed bool
	bits    int
	// asked counts the choices so far, and repeats is set if one took an object that existed.
	asked   int
	repeats bool
}

const maxPicks = 6

func refuseAmbiguity() {
	drawing.Refuse("a nested command has two values, and the file does not say which is meant: give it a name")
}

// chosen gives the values of a choice as outputs, which have numbers from the given one on.
func (r *reader) chosen(choice drawing.Choice, number int) outcome {
	first := -1
	return func(i int, at *value) *value {
		switch positions := choice.Positions; {
		case at != nil:
			return r.PickNumbered(choice, at, number+i)
		case i >= len(positions):
			drawing.Refuse("it is undefined in the drawing")
		case len(positions) == 1, len(positions) == 2 && r.Agree(positions[0], positions[1]):
			return choice.Pick(positions[(number+i)&(len(positions)-1)])
		case len(positions) > 2 || !r.picks.allowed || first < 0 && r.picks.asked == maxPicks:
			refuseAmbiguity()
		case first < 0:
			first = r.picks.bits >> r.picks.asked & 1
			r.picks.asked++
		}
		v := choice.Pick(choice.Positions[(first+i)%2])
		r.picks.repeats = r.picks.repeats || v.IsNamed()
		r.Term(v) // declared, so that the same pick is the same object
		return v
	}
}

// settle returns the picks by which a definition gives what the file records. Several will do if they differ only by the
// branch, since the prover looks at all branches.
func (r *reader) settle(def definition) picks {
	var agreeing []picks
	var firstTrouble *drawing.Unsupported
	for bits, asked := 0, 0; bits < 1<<asked; bits++ {
		r.picks = picks{allowed: true, bits: bits}
		recorded := false
		trouble := r.Rehearse(func() { recorded = r.rehearse(def) })
		switch asked = max(asked, r.picks.asked); {
		case asked == 0:
			return picks{}
		case trouble == nil && !recorded:
			refuseAmbiguity()
		case trouble == nil && bits < 1<<r.picks.asked:
			agreeing = append(agreeing, r.picks)
		case firstTrouble == nil:
			firstTrouble = trouble
		}
	}
	if agreeing == nil {
		panic(firstTrouble)
	}
	for _, p := range agreeing {
		if p.repeats && len(agreeing) > 1 {
			refuseAmbiguity()
		}
	}
	return picks{allowed: true, bits: agreeing[0].bits}
}

// rehearse builds the outputs of a definition that the file has as defined, and reports whether it records any.
func (r *reader) rehearse(def definition) (recorded bool) {
	result := r.outcomeOf(def)
	for i, output := range def.outputs {
		if at := r.records[output].position(); output != "" && (at == nil || at.IsFinite()) {
			r.confirmed(result(i, at), r.records[output])
			recorded = recorded || at != nil
		}
	}
	return recorded
}
