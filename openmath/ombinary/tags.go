// Package ombinary reads and writes the OpenMath binary encoding.
//
// What it writes is the part of the encoding that GAP reads too: the start tag without a version, big integers in base 16,
// and shared compound objects under their ID, referred to by the URI "#id".
package ombinary

const (
	tagSmallInteger = 1
	tagBigInteger   = 2
	tagFloat        = 3
	tagBytes        = 4
	tagVariable     = 5
	tagLatin1       = 6
	tagUTF16        = 7
	tagSymbol       = 8
	tagCDBase       = 9
	tagForeign      = 12
	tagInternal     = 30
	tagExternal     = 31

	// The end tag of each of these is the next number.
	tagApplication = 16
	tagAttribution = 18
	tagPairs       = 20
	tagError       = 22
	tagObject      = 24
	tagBinding     = 26
	tagVariables   = 28

	tagMask    = 31
	flagMore   = 32 // another packet of the same object follows
	flagShared = 64
	flagLong   = 128 // lengths take four bytes

	base16  = 0x40
	base256 = 0x80
)
