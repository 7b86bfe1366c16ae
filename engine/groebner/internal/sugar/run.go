package sugar

import (
	"slices"

	"github.com/omcas/omcas/engine/groebner/internal/f4"
	"github.com/omcas/omcas/engine/groebner/internal/packed"
)

// The work that is counted, in about nanoseconds, for a comparison, for a term that is looked up, and for a gcd of
// two words; and how much is done between two reports.
const (
	sortWork   = 8
	internWork = 20
	gcdWork    = 8
	reportWork = 100_000
)

// A Poly is a polynomial that is not zero, with a coefficient for the leading monomial and each of the tail.
type Poly[T any] struct {
	f4.Shape
	Terms []T
}

// Progress is a report on a run.
type Progress struct {
	// Work has been done so far, and RowWork of it on rows rather than on finding pairs and reducers.
	Work, RowWork int64
	// Sugar is that of the polynomial under reduction, and Left counts those to come.
	Sugar, Left int
	// Terms have been subtracted from rows so far, and Columns of them were new to their row.
	Terms, Columns int64
	// Words is about the memory in use.
	Words int64
}

// Options says how to compute a basis.
type Options[T any] struct {
	// Report is called now and then. An error from it ends the run.
	Report func(Progress) error
	// Image, if set, is called once the coefficients have grown. Pairs whose images reduce to zero are then skipped.
	Image func() *Image[T]
	// Contents asks for Result.Contents.
	Contents bool
	// Tagged says that the first weight of the order is 1 on a variable that marks the polynomials proper. Their other
	// terms are tags that say how they were combined, and one that has nothing else left is dropped.
	Tagged bool
}

// A Result is the outcome of Run.
type Result[T any] struct {
	// Basis is the reduced Gröbner basis, by ascending leading monomial, in the normal form of the domain.
	Basis []Poly[T]
	// Contents holds all that was divided out on the way to it.
	Contents []T
}

type run[T any] struct {
	Options[T]
	schedule[T]
	row      *row[T]
	reducers reducers[T]
	image    *Image[T]
	guide    *row[uint64] // the row in the image
	sugar    int          // of the row
	reported int64
}

func newRun[T any](layout *packed.Layout, domain Domain[T], options Options[T]) *run[T] {
	return &run[T]{
		Options: options, schedule: schedule[T]{layout: layout, pairs: f4.NewPairQueue(layout)},
		row: newRow(layout, domain), reducers: reducers[T]{layout: layout},
	}
}

// Run computes the Gröbner basis of the generators, whose coefficients it changes.
func Run[T any](layout *packed.Layout, domain Domain[T], generators []Poly[T], options Options[T]) (Result[T], error) {
	r := newRun(layout, domain, options)
	for _, g := range generators {
		r.sugar = layout.Degree(g.Lead)
		for i := range g.TailLen() {
			r.sugar = max(r.sugar, layout.Degree(layout.At(g.Tail(), i)))
		}
		r.postpone(r.newElement(g))
	}
	for level, fresh := 0, 0; r.left() > 0; {
		if next, _ := r.peek(); next.sugar > level {
			if err := r.tidy(fresh); err != nil {
				return Result[T]{}, err
			}
			level, fresh = next.sugar, len(r.elements)
		}
		if err := r.step(); err != nil {
			return Result[T]{}, err
		}
	}
	return r.interreduce()
}

// step reduces the next pair or polynomial until it is zero or has a new leading monomial. If its sugar grows so that
// something else comes first, it is postponed: by its turn there may be a better reducer.
func (r *run[T]) step() error {
	start, first, second := r.take()
	if skip, err := r.imageVanishes(start.lead, first, second); skip || err != nil {
		return err
	}
	r.row.loadDifference(start.lead, first, second)
	r.sugar = start.sugar
	for grown := false; ; {
		column, found := r.row.next()
		if err := r.report(); err != nil || !found {
			return err
		}
		lead := r.row.columns.At(column)
		by := r.reducers.find(lead)
		if by == nil {
			r.row.keep(column)
			return r.admit(lead)
		}
		if grown && r.hasBefore(rank{r.sugar, lead}) {
			r.row.keep(column)
			r.postpone(r.newElement(r.row.drain()))
			return nil
		}
		sugar := by.ecart + r.layout.Degree(lead)
		grown, r.sugar = sugar > r.sugar, max(sugar, r.sugar)
		r.row.eliminate(column, by)
	}
}

// admit adds the row, whose leading term has been kept, to the basis.
func (r *run[T]) admit(lead packed.Monomial) error {
	if r.Tagged && lead[0] == 0 {
		r.row.drain()
		return nil
	}
	if err := r.reduceRest(); err != nil {
		return err
	}
	e := r.newElement(r.row.drain())
	r.reducers.add(e)
	r.add(e)
	r.reducers.work += 2*int64(r.left()) + 10*int64(len(r.elements))
	return nil
}

// reduceRest reduces the terms on the row's agenda, but for those that would raise its sugar.
func (r *run[T]) reduceRest() error {
	for {
		column, found := r.row.next()
		if err := r.report(); err != nil || !found {
			return err
		}
		m := r.row.columns.At(column)
		if by := r.reducers.find(m); by != nil && by.ecart+r.layout.Degree(m) <= r.sugar {
			r.row.eliminate(column, by)
		} else {
			r.row.keep(column)
		}
	}
}

func (r *run[T]) report() error {
	work := r.row.work + r.reducers.work
	if err := r.row.columns.Err(); err != nil || work < r.reported+reportWork {
		return err
	}
	r.reported = work
	return r.Report(Progress{
		Work: work, RowWork: r.row.work, Sugar: r.sugar, Left: r.left(), Terms: r.row.terms, Columns: r.row.newTerms,
		Words: r.words + int64(r.row.columns.Len()*(r.layout.Words+8)),
	})
}

// newElement makes the polynomial, which came from the row, an element with the row's sugar.
func (r *run[T]) newElement(p Poly[T]) *element[T] {
	e, domain := &element[T]{Poly: p, ecart: r.sugar - r.layout.Degree(p.Lead)}, r.row.domain
	if content := domain.Normalise(p.Terms); r.Contents {
		e.origin = newOrigin(content, r.row.used)
	}
	for i := range p.Terms {
		e.size += domain.Size(&p.Terms[i])
	}
	r.row.work += gcdWork * e.size * domain.Size(&p.Terms[0])
	return e
}

// withReducedTail returns the element with its tail reduced as far as the sugar allows.
func (r *run[T]) withReducedTail(e *element[T], sugar int) (*element[T], error) {
	r.sugar = sugar
	if !r.reducers.canReduce(e.Tail(), sugar) {
		return e, r.report()
	}
	r.row.keep(r.row.load(e.Lead, e))
	if err := r.reduceRest(); err != nil {
		return nil, err
	}
	return r.newElement(r.row.drain()), nil
}

// tidy reduces the elements from the given one on by one another, as a matrix would. That keeps coefficients small.
func (r *run[T]) tidy(from int) error {
	for _, number := range r.basis(from) {
		old := r.elements[number]
		e, err := r.withReducedTail(old, r.rankOf(old).sugar)
		if err != nil {
			return err
		}
		if r.elements[number] = e; e != old {
			r.reducers.add(e)
		}
	}
	return nil
}

// anySugar allows every reduction.
const anySugar = 1<<31 - 1

// interreduce reduces the tail of each element of the minimal basis by the lesser ones, which are reduced already.
func (r *run[T]) interreduce() (result Result[T], _ error) {
	r.reducers = reducers[T]{layout: r.layout, work: r.reducers.work}
	for _, number := range r.basis(0) {
		e, err := r.withReducedTail(r.elements[number], anySugar)
		if err != nil {
			return Result[T]{}, err
		}
		e.ecart = 0
		r.reducers.add(e)
		result.Basis = append(result.Basis, e.Poly)
		result.Contents = e.origin.collect(result.Contents)
	}
	return result, nil
}

// Divide returns the remainder of scale·f, which has no terms if it is zero, and that scale, or nil for 1.
// Each term is reduced by the first divisor that can.
func Divide[T any](layout *packed.Layout, domain Domain[T], f Poly[T], divisors []Poly[T], report func(Progress) error) (_ Poly[T], scale *T, _ error) {
	r := newRun(layout, domain, Options[T]{Report: report})
	for i, d := range divisors {
		r.reducers.insert(i, &element[T]{Poly: d, size: int64(len(d.Terms))})
	}
	r.row.loadDifference(f.Lead, &element[T]{Poly: f}, nil)
	r.sugar = anySugar
	if err := r.reduceRest(); err != nil {
		return Poly[T]{}, nil, err
	}
	if r.row.now() > 1 {
		scale = &r.row.eras[r.row.now()-1].scale
	}
	return r.row.drain(), scale, nil
}

// An origin is the content that was divided out of an element, and the origins of the elements that it was made of.
type origin[T any] struct {
	content   T
	parents   []*origin[T]
	collected bool
}

func newOrigin[T any](content T, used []*element[T]) *origin[T] {
	o := &origin[T]{content: content}
	for _, e := range used {
		if !slices.Contains(o.parents, e.origin) {
			o.parents = append(o.parents, e.origin)
		}
	}
	return o
}

// collect appends the contents that no earlier call has, each after those that it came from.
func (o *origin[T]) collect(contents []T) []T {
	if o == nil || o.collected {
		return contents
	}
	o.collected = true
	for _, parent := range o.parents {
		contents = parent.collect(contents)
	}
	return append(contents, o.content)
}
