package geogebra

import (
	"fmt"
	"slices"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

const maxLoci = 20

func isLocus(command string) bool {
	return command == "Locus" || command == "LocusEquation" || command == "Envelope"
}

// A locus is a question of the file, as two formulas: a claim or what is traced, and what moves.
type locus struct{ subject, mover string }

// Loci returns a statement for each locus or envelope that a file asks for, or an *openmath.Error where one is not
// supported. It has only what the question depends on, and that question in drawing1.loci or drawing1.explorations.
func Loci(data []byte) (statements []openmath.Object, err error) {
	f, err := open(data)
	if err != nil {
		return nil, err
	}
	r := f.read(slider{})
	for i, l := range r.findGoals().loci {
		statement, err := r.locus(l)
		if i == maxLoci {
			err = fmt.Errorf("the drawing has more than %d loci", maxLoci)
		}
		if err != nil {
			statement = mistake(l.subject, err)
		}
		statements = append(statements, statement)
	}
	return statements, nil
}

// A slider is the one that moves in a reading of the file. Any other has its present value.
type slider struct {
	label   string
	isAngle bool
}

// locus reads the file again if a slider moves. One that is a number may serve as an angle, as in cos(t).
func (r *reader) locus(l locus) (openmath.Object, error) {
	state := func(r *reader) (openmath.Object, error) {
		return r.Locus(func() (subject, mover *value) { return r.pose(l) })
	}
	kind := r.records[l.mover].kind()
	if kind != "numeric" && kind != "angle" {
		return state(r)
	}
	statement, err := state(r.read(slider{l.mover, kind == "angle"}))
	if err != nil && kind == "numeric" {
		if asAngle, trouble := state(r.read(slider{l.mover, true})); trouble == nil {
			return asAngle, nil
		}
	}
	return statement, err
}

func (r *reader) pose(l locus) (subject, mover *value) {
	if l.mover == "" {
		drawing.Refuse("the command needs what is traced, or a statement, and what moves")
	}
	subject, mover = r.settled(r.evaluate(l.subject)), r.evaluate(l.mover)
	if subject.Kind == drawing.Formula {
		subject = r.graph(subject)
	}
	standIn := r.standIns[l.mover]
	if standIn == nil {
		return subject, mover
	} else if subject.Kind == drawing.Claim {
		drawing.Refuse("for a statement, what moves must be a point that is free, or on a line or a conic")
	}
	return subject, standIn
}

// moving returns the value of the slider that moves.
func (r *reader) moving(rec record, size float64) (v *value) {
	if r.slider.isAngle {
		v, r.standIns[r.slider.label] = r.MovingAngle(r.slider.label, size)
		return v
	}
	var low, high *value
	if from, to := rec.number("slider", "min"), rec.number("slider", "max"); from < to && from <= size && size <= to {
		low, high = drawing.Decimal(from), drawing.Decimal(to)
	}
	v, r.standIns[r.slider.label] = r.MovingNumber(r.slider.label, size, low, high)
	if low != nil && low.Size >= 0 && high.Size <= 1 {
		r.slid = v
	}
	return v
}

// askLocus notes a question once, though a file may have both the locus and its equation.
func (f *goalFinder) askLocus(args []string) {
	if len(args) == 1 {
		if name, inner := splitCall(args[0]); name == "Locus" {
			args = inner
		} else if f.locusLabels[args[0]] {
			return
		}
	}
	l := locus{subject: strings.Join(args, ", ")}
	if len(args) == 2 {
		l = locus{args[0], args[1]}
	}
	if len(f.loci) <= maxLoci && !slices.Contains(f.loci, l) {
		f.loci = append(f.loci, l)
	}
}
