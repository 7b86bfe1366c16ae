package scscp

// A literalFinder follows a block's content to know whether it has stopped inside a string or another literal. Only
// XML escapes "<?scscp" there, and the protocol has no rule for the other encodings.
type literalFinder struct {
	syntax syntax

	// In JSON and Popcorn a literal lies between double quotes on one line.
	quoted, escaped bool

	// In binary a token is a header, of which filled bytes have come, and then payload bytes.
	header  [1 + 3*4]byte
	filled  int
	payload uint64
}

type syntax uint8

const (
	nothingYet syntax = iota
	letterX           // begins Popcorn, or binary with a version
	markup
	quoting
	binaryPlain
	binaryVersioned
)

// The tags and flags of the binary encoding.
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
	binaryStart     = 24
	binaryEnd       = 25
	tagInternal     = 30
	tagExternal     = 31

	tagMask    = 31
	flagShared = 64
	flagLong   = 128
)

// holds reports whether the next n bytes can be part of a literal.
func (f *literalFinder) holds(n int) bool { return f.quoted || f.payload >= uint64(n) }

// pass takes the next bytes of a block that begins with no white space.
func (f *literalFinder) pass(data []byte) {
	for len(data) > 0 && f.syntax < markup {
		switch c := data[0]; {
		case f.syntax == letterX && (c == 1 || c == 2):
			f.syntax, f.payload = binaryVersioned, 2
		case f.syntax == letterX:
			f.syntax = quoting
		case c == binaryStart|flagShared:
			f.syntax, data = letterX, data[1:]
		case c == binaryStart:
			f.syntax = binaryPlain
		case c == '<' || c == 0 || c >= 0xEF: // a byte order mark may hide XML
			f.syntax = markup
		default:
			f.syntax = quoting
		}
	}
	switch f.syntax {
	case quoting:
		f.passText(data)
	case binaryPlain, binaryVersioned:
		f.passBinary(data)
	}
}

func (f *literalFinder) passText(data []byte) {
	for _, c := range data {
		switch {
		case c == '\n' || c == '\r':
			f.quoted, f.escaped = false, false
		case f.escaped:
			f.escaped = false
		case c == '\\':
			f.escaped = f.quoted
		case c == '"':
			f.quoted = !f.quoted
		}
	}
}

func (f *literalFinder) passBinary(data []byte) {
	for len(data) > 0 {
		if f.payload > 0 {
			n := min(f.payload, uint64(len(data)))
			f.payload, data = f.payload-n, data[n:]
			continue
		}
		f.header[f.filled], data = data[0], data[1:]
		f.filled++
		if payload, whole := f.readHeader(); whole {
			f.filled, f.payload = 0, payload
		}
	}
}

// readHeader returns the size of the token's payload, once its lengths have all come.
func (f *literalFinder) readHeader() (payload uint64, whole bool) {
	tag, width, lengths := f.header[0], 1, 0
	if tag&flagLong != 0 {
		width = 4
	}
	kind := tag & tagMask
	if f.syntax == binaryPlain && tag == kind|flagShared && tagVariable <= kind && kind <= tagSymbol {
		return 1, true // OpenMath 1 refers to an earlier one by its number
	}
	switch kind {
	case tagSmallInteger, tagInternal:
		payload = uint64(width)
	case tagFloat:
		payload = 8
	case tagBigInteger:
		payload, lengths = 1, 1
	case tagBytes, tagVariable, tagLatin1, tagUTF16, tagCDBase, tagExternal:
		lengths = 1
	case tagSymbol, tagForeign:
		lengths = 2
	}
	if tag&flagShared != 0 {
		lengths++ // of the ID
	}
	if f.filled < 1+lengths*width {
		return 0, false
	}
	for i := range lengths {
		var length uint64
		for _, b := range f.header[1+i*width:][:width] {
			length = length<<8 | uint64(b)
		}
		if i == 0 && kind == tagUTF16 {
			length *= 2
		}
		payload += length
	}
	return payload, true
}
