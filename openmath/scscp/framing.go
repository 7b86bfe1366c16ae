package scscp

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"syscall"
)

// AppendBlock appends an encoded object as a transaction block.
func AppendBlock(dst, object []byte) []byte {
	dst = append(dst, opening+" start ?>\n"...)
	dst = append(dst, object...)
	if len(object) > 0 && object[len(object)-1] != binaryEnd {
		dst = append(dst, '\n')
	}
	return append(dst, opening+" end ?>\n"...)
}

// binaryEnd is the last byte of an object in the binary encoding.
const binaryEnd = 25

// A Buffer collects the content of a transaction block. A *bytes.Buffer is one; a server's would set a limit.
type Buffer interface {
	io.Writer
	Reset()
}

// A Reader splits an SCSCP stream into instructions and the content of transaction blocks.
type Reader struct {
	in      *bufio.Reader
	inBlock bool
	// first and last are the block's first and latest bytes that are not white space, or 0.
	first, last byte
}

// NewReader returns a Reader of stream, which is best a TCP connection itself or has its SyscallConn method.
func NewReader(stream io.Reader) *Reader {
	r := &Reader{}
	if conn, ok := stream.(syscall.Conn); ok {
		if raw, err := conn.SyscallConn(); err == nil {
			stream = promptReader{stream, raw, &r.inBlock}
		}
	}
	r.in = bufio.NewReader(stream)
	return r
}

// A promptReader acknowledges the beginning of a block before it waits for the rest. GAP and Macaulay2
// write a block in several pieces, and their TCP holds back the second until the first is acknowledged,
// which ours would put off for 40 ms.
type promptReader struct {
	io.Reader
	conn    syscall.RawConn
	inBlock *bool
}

func (r promptReader) Read(p []byte) (int, error) {
	if *r.inBlock {
		acknowledge(r.conn)
	}
	return r.Reader.Read(p)
}

// Next returns the next instruction. When its key is [KeyEnd], block holds the transaction block
// without its leading white space; pass the same block until then. Data outside blocks is dropped,
// and so is an end without a start.
func (r *Reader) Next(block Buffer) (Instruction, error) {
	for {
		if err := r.copyUntilOpening(block); err != nil {
			return Instruction{}, err
		}
		text, err := r.readCandidate()
		if err != nil {
			return Instruction{}, err
		}
		in, ok := ParseInstruction(text)
		if !ok || r.isContent() {
			if err := r.keep(block, text); err != nil {
				return Instruction{}, err
			}
			continue
		}
		switch in.Key {
		case KeyStart, KeyCancel:
			block.Reset()
			r.inBlock, r.first, r.last = in.Key == KeyStart, 0, 0
		case KeyEnd:
			if !r.inBlock {
				continue
			}
			r.inBlock = false
		}
		return in, nil
	}
}

// copyUntilOpening passes data on until the unread input begins with "<?scscp".
func (r *Reader) copyUntilOpening(block Buffer) error {
	for {
		if _, err := r.in.Peek(len(opening)); err != nil {
			return err
		}
		data, _ := r.in.Peek(r.in.Buffered())
		n := bytes.Index(data, []byte(opening))
		if n == 0 {
			return nil
		} else if n < 0 {
			n = len(data) - len(opening) + 1 // the rest may be the beginning of one
		}
		if err := r.keep(block, data[:n]); err != nil {
			return err
		}
		_, _ = r.in.Discard(n)
	}
}

// readCandidate reads from "<?scscp" to "?>", or as far as that could still be an instruction.
func (r *Reader) readCandidate() ([]byte, error) {
	text := make([]byte, 0, 64)
	for len(text) < maxInstruction && !bytes.HasSuffix(text, []byte(closing)) {
		c, err := r.in.ReadByte()
		if errors.Is(err, io.EOF) {
			return nil, io.ErrUnexpectedEOF
		} else if err != nil {
			return nil, err
		}
		if c == '<' && len(text) > 0 {
			return text, r.in.UnreadByte()
		}
		text = append(text, c)
	}
	return text, nil
}

// isContent reports whether what looked like an instruction is a string's content. Only XML escapes it,
// and the protocol has no rule for the other encodings. Following the lengths in binary data would hang
// on a damaged object, so the test is that the object has not ended and more of it follows.
func (r *Reader) isContent() bool {
	if !r.inBlock || r.first == 0 || r.first == '<' || r.last == binaryEnd {
		return false
	}
	ahead, _ := r.in.Peek(r.in.Buffered())
	ahead = bytes.TrimLeft(ahead, space)
	return !bytes.HasPrefix([]byte(opening), ahead[:min(len(ahead), len(opening))])
}

func (r *Reader) keep(block Buffer, data []byte) error {
	if !r.inBlock {
		return nil
	}
	if r.first == 0 {
		if data = bytes.TrimLeft(data, space); len(data) == 0 {
			return nil
		}
		r.first = max(data[0], 1)
	}
	if trimmed := bytes.TrimRight(data, space); len(trimmed) > 0 {
		r.last = trimmed[len(trimmed)-1]
	}
	_, err := block.Write(data)
	return err
}
