//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

// supported lists the routines that this processor runs, the fastest first.
func supported() []routines {
	var sets []routines
	if cpu.X86.HasAVX512F {
		sets = append(sets, routines{
			"AVX-512", takeAVX512, subtractWideAVX512, subtractWide4AVX512, subtractAVX512, subtract4AVX512,
			dotsAVX512, addMultipleAVX512,
		})
	}
	if cpu.X86.HasAVX2 {
		sets = append(sets, routines{
			"AVX2", takeAVX2, subtractWideAVX2, subtractWide4AVX2, subtractAVX2, subtract4AVX2, dotsAVX2, addMultipleAVX2,
		})
	}
	return append(sets, portable)
}

func takeAVX512(dst, src *uint64, vectors int, m *Moduli) bool
func subtractWideAVX512(row *Wide, columns *uint32, n int, pivots *[Group]*uint32, factors *[Group]Wide, m *Moduli)
func subtractWide4AVX512(row *Wide, columns *uint32, n int, pivots *[Group]*uint32, factors *[Group]Wide, m *Moduli)
func subtractAVX512(row *Vector, columns *uint32, n int, pivots *[Group]*Residues, factors *[Group]Vector, m *Moduli)
func subtract4AVX512(row *Vector, columns *uint32, n int, pivots *[Group]*Residues, factors *[Group]Vector, m *Moduli)

func takeAVX2(dst, src *uint64, vectors int, m *Moduli) bool
func subtractWideAVX2(row *Wide, columns *uint32, n int, pivots *[Group]*uint32, factors *[Group]Wide, m *Moduli)
func subtractWide4AVX2(row *Wide, columns *uint32, n int, pivots *[Group]*uint32, factors *[Group]Wide, m *Moduli)
func subtractAVX2(row *Vector, columns *uint32, n int, pivots *[Group]*Residues, factors *[Group]Vector, m *Moduli)
func subtract4AVX2(row *Vector, columns *uint32, n int, pivots *[Group]*Residues, factors *[Group]Vector, m *Moduli)

func dotsAVX512(sums *[Group]sum, rows *uint32, stride int, v *uint32, n int)
func addMultipleAVX512(dst, src *uint32, n int, factor, quotient, prime uint32)

func dotsAVX2(sums *[Group]sum, rows *uint32, stride int, v *uint32, n int)
func addMultipleAVX2(dst, src *uint32, n int, factor, quotient, prime uint32)
