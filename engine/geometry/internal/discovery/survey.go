package discovery

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/geometry/internal/realfigure"
	"github.com/omcas/omcas/engine/poly"
)

const (
	// surveyed is the number of random figures in which a fact must be seen.
	surveyed = 3
	// maxSurveyed bounds the points of a survey, which looks at every four of them and every two of their lines.
	maxSurveyed = 100
)

// A spot is a point in each of the figures.
type spot [surveyed]complex128

// A survey finds the groups of points and lines that are in special position, in random figures near the drawing.
type survey struct {
	*realfigure.Sampler
	shown  *realfigure.Figure
	values [surveyed][]program.Approx
	// slack is the distance that rounding can account for, and size that of the figure.
	slack, size [surveyed]float64

	// spots are the distinct declared points, and names lists for each the points that are there.
	spots []spot
	names [][]*construction.Point
	// tracks are the distinct lines that join two spots or are declared, and through gives the one for two spots.
	tracks  []*track
	through [][]*track
	rings   []*ring
}

// A track is a line.
type track struct {
	term      *model.Term
	number    int
	at, along spot // along is as long as the stretch that fixes the line
	members   []int
	declared  []*construction.Line
}

// A ring is a circle through four spots or more.
type ring struct {
	members []int
	centre  spot
}

func newSurvey(c *construction.Construction) *survey {
	s := &survey{Sampler: realfigure.NewSampler(c)}
	s.drawFigures()
	for _, p := range c.Points {
		if i := s.indexOf(p); i >= 0 {
			s.names[i] = append(s.names[i], p)
		} else {
			s.spots, s.names = append(s.spots, s.spotOf(p)), append(s.names, []*construction.Point{p})
		}
	}
	if len(s.spots) > maxSurveyed {
		poly.Abort(fmt.Errorf("the figure has %d points, and facts are looked for among at most %d", len(s.spots), maxSurveyed))
	}
	s.findTracks()
	s.findRings()
	return s
}

// drawFigures shakes the drawing, because what holds only for its own coordinates is no fact of the construction.
func (s *survey) drawFigures() {
	var figures []*realfigure.Figure
	for _, shake := range []float64{3e-3, 1e-4, 3e-2} {
		for tries := 0; tries < 20 && len(figures) < surveyed; tries++ {
			if f := s.DrawAsDrawn(shake); f != nil {
				figures = append(figures, f)
			}
		}
	}
	if len(figures) < surveyed {
		poly.Abort(s.NoFigure())
	}
	s.shown = cmp.Or(s.DrawAsDrawn(0), figures[0])
	for f, figure := range figures {
		s.values[f] = s.valuesWithNoise(figure)
		var places []complex128
		for _, p := range s.Points {
			places = append(places, s.values[f][p.Z].Value)
			s.slack[f] = max(s.slack[f], 300*cmplx.Abs(s.values[f][p.Z].Noise))
		}
		_, s.size[f] = realfigure.ExtentOf(places)
		s.slack[f] = max(s.slack[f], 1e-12*s.size[f])
	}
}

// valuesWithNoise is allValues with the rounding errors carried through the roots.
func (s *survey) valuesWithNoise(figure *realfigure.Figure) []program.Approx {
	values := s.AllValues(figure)
	for n := range s.Len() {
		if was := values[n].Value; !s.Run(values, n) {
			values[n].Value = was
		} else if s.Code[n].Op == program.Root && real(was*cmplx.Conj(values[n].Value)) < 0 {
			values[n] = realfigure.Negated(values[n])
		}
	}
	return values
}

// always reports whether a distance is zero in every figure.
func (s *survey) always(distance func(f int) float64) bool {
	for f := range surveyed {
		if !(math.Abs(distance(f)) <= s.slack[f]) {
			return false
		}
	}
	return true
}

func each(value func(f int) complex128) (z spot) {
	for f := range z {
		z[f] = value(f)
	}
	return z
}

func (z spot) to(w spot) spot { return each(func(f int) complex128 { return w[f] - z[f] }) }

func (z spot) halfway(w spot) spot { return each(func(f int) complex128 { return (z[f] + w[f]) / 2 }) }

func modulus(z complex128) float64 { return math.Sqrt(real(z)*real(z) + imag(z)*imag(z)) }

func wedge(u, v complex128) float64 { return real(u)*imag(v) - imag(u)*real(v) }

func (s *survey) spotOf(p *construction.Point) spot {
	return each(func(f int) complex128 { return s.values[f][p.Z].Value })
}

func (s *survey) same(z, w spot) bool {
	return s.always(func(f int) float64 { return modulus(z[f] - w[f]) })
}

func (s *survey) indexAt(z spot) int {
	return slices.IndexFunc(s.spots, func(w spot) bool { return s.same(z, w) })
}

// indexOf returns the spot at which a point of the construction is, or -1.
func (s *survey) indexOf(p *construction.Point) int {
	if int(p.Z) >= len(s.values[0]) {
		return -1
	}
	return s.indexAt(s.spotOf(p))
}

// aligned reports whether u, turned by a factor, is parallel to v.
func (s *survey) aligned(u, v spot, turn complex128) bool {
	return s.always(func(f int) float64 { return wedge(u[f]*turn, v[f]) / max(modulus(u[f]), modulus(v[f])) })
}

func (s *survey) liesOn(z spot, t *track) bool {
	return s.always(func(f int) float64 {
		return wedge(z[f]-t.at[f], t.along[f]) / max(modulus(z[f]-t.at[f]), modulus(t.along[f]))
	})
}

func (s *survey) equallyLong(u, v spot) bool {
	return s.always(func(f int) float64 { return modulus(u[f]) - modulus(v[f]) })
}

func (s *survey) name(i int) *model.Term { return s.names[i][0].Term }

func (s *survey) addTrack(t *track) {
	for i, z := range s.spots {
		if s.liesOn(z, t) {
			t.members = append(t.members, i)
		}
	}
	t.number, s.tracks = len(s.tracks), append(s.tracks, t)
}

func (s *survey) findTracks() {
	for range s.spots {
		s.through = append(s.through, make([]*track, len(s.spots)))
	}
	for j := range s.spots {
		for i := range j {
			if s.through[i][j] != nil {
				continue
			}
			t := &track{term: model.Apply("line_through", s.name(i), s.name(j)), at: s.spots[i], along: s.spots[i].to(s.spots[j])}
			s.addTrack(t)
			for _, a := range t.members {
				for _, b := range t.members {
					if a != b {
						s.through[a][b] = t
					}
				}
			}
		}
	}
	for _, st := range s.Steps {
		l, ok := construction.CurveOf(st.Value).(*construction.Line)
		if !ok {
			continue
		}
		t := &track{term: model.Named(st.Object.Name)}
		for f, values := range s.values {
			drawn := construction.RealLine(values, l)
			t.at[f], t.along[f] = drawn.Z, cmplx.Sqrt(drawn.K)*complex(s.size[f], 0)
		}
		i := slices.IndexFunc(s.tracks, func(old *track) bool { return s.aligned(old.along, t.along, 1) && s.liesOn(old.at, t) })
		if i < 0 {
			i = len(s.tracks)
			s.addTrack(t)
		}
		s.tracks[i].declared = append(s.tracks[i].declared, l)
	}
}

func (s *survey) findRings() {
	for k := range s.spots {
		s.Poll()
		for j := range k {
			for i := range j {
				if s.through[i][j] == s.through[i][k] || s.ringThrough(i, j, k) != nil {
					continue
				}
				r := &ring{members: []int{i, j, k}}
				for l := k + 1; l < len(s.spots); l++ {
					if s.areConcyclic(s.spots[i], s.spots[j], s.spots[k], s.spots[l]) {
						r.members = append(r.members, l)
					}
				}
				if len(r.members) > 3 {
					r.centre = each(func(f int) complex128 {
						u, v := s.spots[j][f]-s.spots[i][f], s.spots[k][f]-s.spots[i][f]
						return s.spots[i][f] + u*v*cmplx.Conj(u-v)/complex(0, 2*wedge(u, v))
					})
					s.rings = append(s.rings, r)
				}
			}
		}
	}
}

// areConcyclic tests whether the cross ratio is real. Its angle is as uncertain as that of the shortest chord.
func (s *survey) areConcyclic(a, b, c, d spot) bool {
	return s.always(func(f int) float64 {
		p, q, u, v := c[f]-a[f], d[f]-b[f], c[f]-b[f], d[f]-a[f]
		return wedge(p*q, u*v) / modulus(p*q*u*v) * min(modulus(p), modulus(q), modulus(u), modulus(v))
	})
}

func (s *survey) ringThrough(members ...int) *ring {
	for _, r := range s.rings {
		if includes(r.members, members) {
			return r
		}
	}
	return nil
}

func includes[T comparable](set, members []T) bool {
	return !slices.ContainsFunc(members, func(m T) bool { return !slices.Contains(set, m) })
}

// classes returns the groups of two items or more that are alike. Those have nearly the same key.
func classes[T any](items []T, key func(T) float64, alike func(a, b T) bool) (groups [][]T) {
	order, keys := make([]int, len(items)), make([]float64, len(items))
	for i, item := range items {
		order[i], keys[i] = i, key(item)
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(keys[i], keys[j]) })
	taken, found := make([]bool, len(items)), [][]int(nil)
	for at, i := range order {
		var group []int
		for _, j := range order[at+1:] {
			if taken[i] || !(keys[j]-keys[i] < 1e-6) {
				break
			}
			if !taken[j] && alike(items[i], items[j]) {
				taken[j], group = true, append(group, j)
			}
		}
		if group != nil {
			found = append(found, slices.Sorted(slices.Values(append(group, i))))
		}
	}
	slices.SortFunc(found, func(a, b []int) int { return a[0] - b[0] })
	for _, group := range found {
		members := make([]T, len(group))
		for i, j := range group {
			members[i] = items[j]
		}
		groups = append(groups, members)
	}
	return groups
}

// A pencil is three lines or more through a point that is not declared.
type pencil struct {
	tracks []*track
	centre spot
}

func (s *survey) pencils() (found []pencil) {
	counted := map[[2]*track]bool{}
	for i, t := range s.tracks {
		s.Poll()
		others := slices.DeleteFunc(slices.Clone(s.tracks[i+1:]), func(u *track) bool {
			return slices.ContainsFunc(u.members, func(m int) bool { return slices.Contains(t.members, m) }) || s.aligned(t.along, u.along, 1)
		})
		crossing := func(u *track, f int) float64 {
			return wedge(u.at[f]-t.at[f], u.along[f]) / wedge(t.along[f], u.along[f])
		}
		meet := func(u *track) spot {
			return each(func(f int) complex128 { return t.at[f] + t.along[f]*complex(crossing(u, f), 0) })
		}
		for _, group := range classes(others, func(u *track) float64 { return math.Atan(crossing(u, 0)) }, func(u, v *track) bool {
			return s.always(func(f int) float64 {
				// Where lines cross at a small angle or far out, the place is that much less certain.
				sine := min(math.Abs(wedge(t.along[f], u.along[f]))/modulus(u.along[f]), math.Abs(wedge(t.along[f], v.along[f]))/modulus(v.along[f]))
				return (crossing(u, f) - crossing(v, f)) * sine / (10 + 10*math.Abs(crossing(u, f)))
			})
		}) {
			if !counted[[2]*track{group[0], group[1]}] {
				found = append(found, pencil{append([]*track{t}, group...), meet(group[0])})
			}
			for _, u := range group {
				for _, v := range group {
					counted[[2]*track{u, v}] = true
				}
			}
		}
	}
	return found
}

func b2i(b bool) int {
	if b {
		return 1
	}
	return 0
}
