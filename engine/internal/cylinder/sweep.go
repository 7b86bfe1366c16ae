package cylinder

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/internal/reals/algebraic"
	"github.com/omcas/omcas/engine/internal/reals/cells"
)

// An exclusion says why nothing above a sample is a solution: a condition fails, or a chain covers its fibre.
type exclusion struct {
	fails  *cells.Condition
	chain  []*exclusion
	reason *cells.Reason

	word     string // the sample, as the tree has it
	interval *cells.Interval
}

// failures returns an exclusion for each condition whose last variable is that of the sample, and that fails there.
func (s *search) failures(sample *cells.Sample) (all []*exclusion) {
	for _, k := range s.conditions {
		if k.Poly.Level() != sample.Dimension()-1 {
			continue
		}
		// At a root, one failure is as good as another, and signs are dear.
		if reason := s.cover.Fails(k, sample.Point); reason != nil {
			if all = append(all, &exclusion{fails: k, reason: reason}); sample.Factor != nil {
				break
			}
		}
	}
	return all
}

// exclude returns why nothing above the start is a solution, or nil once it has written a figure.
func (s *search) exclude(start *cells.Sample) *exclusion {
	if failures := s.failures(start); failures != nil {
		return failures[0]
	}
	return s.sweep(start)
}

// sweep takes samples in the gaps of a fibre until it is covered, or one leads to a figure.
func (s *search) sweep(base *cells.Sample) *exclusion {
	if base.Dimension() == len(s.names) {
		return nil
	}
	f := &fibre{Fibre: s.cover.Above(base)}
	for {
		chain, sample, fraction := f.cover()
		if sample == nil {
			var intervals []*cells.Interval
			for _, e := range chain {
				intervals = append(intervals, e.interval)
			}
			return &exclusion{chain: chain, reason: f.Join(intervals)}
		}
		found := s.failures(sample)
		if found == nil {
			e := s.sweep(sample)
			if e == nil {
				s.figure = append(s.figure, s.coordinate(sample, fraction))
				return nil
			}
			found = append(found, e)
		}
		for _, e := range found {
			if e.interval = f.Around(sample, e.reason); fraction != nil {
				e.word = fraction.RatString()
			} else {
				e.word = fmt.Sprint(sample.Factor.Number+1, ":", sample.Index)
			}
			f.add(e)
		}
	}
}

// A fibre has the intervals that are excluded so far. None is within another, and they are in ascending order.
type fibre struct {
	*cells.Fibre
	excluded []*exclusion
}

// reaches reports whether an interval extends at least as far as another in a direction, given their ends on that side.
func (f *fibre) reaches(v, w *cells.Interval, a, b *cells.Sample, direction int) bool {
	if a == nil || b == nil {
		return a == nil
	}
	c := f.Compare(a, b) * direction
	return c > 0 || c == 0 && (v.Closed || !w.Closed)
}

func (f *fibre) contains(v, w *cells.Interval) bool {
	return f.reaches(v, w, v.Low, w.Low, -1) && f.reaches(v, w, v.High, w.High, 1)
}

func (f *fibre) add(e *exclusion) {
	v := e.interval
	if slices.ContainsFunc(f.excluded, func(old *exclusion) bool { return f.contains(old.interval, v) }) {
		return
	}
	f.excluded = slices.DeleteFunc(f.excluded, func(old *exclusion) bool { return f.contains(v, old.interval) })
	i := 0
	for i < len(f.excluded) && f.reaches(f.excluded[i].interval, v, f.excluded[i].interval.Low, v.Low, -1) {
		i++
	}
	f.excluded = slices.Insert(f.excluded, i, e)
}

// cover returns a short chain that covers the fibre, or else a sample in a gap: the simplest fraction if there is one.
func (f *fibre) cover() (chain []*exclusion, sample *cells.Sample, fraction *big.Rat) {
	consider := func(low, high *cells.Sample) {
		if x := algebraic.Between(point(low), point(high)); fraction == nil || size(x) <= size(fraction) {
			fraction = x
		}
	}
	all := f.excluded
	if len(all) == 0 {
		fraction = big.NewRat(1, 1)
	}
	for i, e := range all {
		if i == 0 && e.interval.Low != nil {
			consider(nil, e.interval.Low)
		}
		if i+1 == len(all) {
			if e.interval.High != nil {
				consider(e.interval.High, nil)
			}
		} else if gap := f.Gap(e.interval, all[i+1].interval); gap > 0 {
			consider(e.interval.High, all[i+1].interval.Low)
		} else if gap == 0 && sample == nil {
			sample = e.interval.High
		}
		if len(chain) == 0 || i+1 == len(all) || f.Gap(chain[len(chain)-1].interval, all[i+1].interval) >= 0 {
			chain = append(chain, e)
		}
	}
	if fraction != nil {
		sample = f.At(fraction)
	}
	return chain, sample, fraction
}

func size(x *big.Rat) int { return x.Num().BitLen() + x.Denom().BitLen() }

func point(s *cells.Sample) *algebraic.Point {
	if s == nil {
		return nil
	}
	return s.Point
}
