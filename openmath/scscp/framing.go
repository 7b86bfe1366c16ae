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

// A Buffer collects the content of a transaction block. A *bytes.Buffer is one; a server's would set a limit.
type Buffer interface {
	io.Writer
	Reset()
}

// A Reader splits an SCSCP stream into instructions and the content of transaction blocks. What it finds depends on the
// bytes alone, and not on how they arrive.
//
// Outside XML a string may spell an instruction, and a block that is cancelled or damaged may stop in the middle of a
// string. So what looks like an instruction inside a literal is content, unless it ends its line or the stream. If it
// was a cancel, a later start shows that it was meant. If it was an end, so does any start or quit that is not content.
type Reader struct {
	in      *bufio.Reader
	inBlock bool
	literal literalFinder
	// doubted is the key of the block's latest end or cancel that was taken for content.
	doubted string
	// waiting is an instruction that has been read, and comes after the end that it revealed.
	waiting *Instruction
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
		in, err := r.instruction(block)
		if r.doubted == KeyEnd && (errors.Is(err, io.EOF) || in.Key == KeyStart || in.Key == KeyQuit) {
			if err == nil {
				r.waiting = new(in)
			}
			in, err = Instruction{Key: KeyEnd}, nil
		}
		if err != nil {
			return Instruction{}, err
		}
		switch in.Key {
		case KeyStart, KeyCancel:
			block.Reset()
			*r = Reader{in: r.in, inBlock: in.Key == KeyStart}
		case KeyEnd:
			if !r.inBlock {
				continue
			}
			*r = Reader{in: r.in, waiting: r.waiting}
		}
		return in, nil
	}
}

// instruction passes content on to block until it meets an instruction.
func (r *Reader) instruction(block Buffer) (Instruction, error) {
	if in := r.waiting; in != nil {
		r.waiting = nil
		return *in, nil
	}
	for {
		if err := r.copyUntilOpening(block); err != nil {
			return Instruction{}, err
		}
		text, err := r.readCandidate()
		if err != nil {
			return Instruction{}, err
		}
		in, ok := ParseInstruction(text)
		inLiteral, cancelled := r.literal.holds(len(text)), r.doubted == KeyCancel
		if ok && (!inLiteral || cancelled && in.Key == KeyStart || r.atLineEnd()) {
			if inLiteral && cancelled && in.Key == KeyEnd {
				in.Key = KeyCancel // the literal never closed
			}
			return in, nil
		}
		if ok && !cancelled && (in.Key == KeyEnd || in.Key == KeyCancel) {
			r.doubted = in.Key
		}
		if err := r.keep(block, text); err != nil {
			return Instruction{}, err
		}
	}
}

// atLineEnd waits for the next byte.
func (r *Reader) atLineEnd() bool {
	next, err := r.in.Peek(1)
	return err != nil || next[0] == '\n' || next[0] == '\r'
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

func (r *Reader) keep(block Buffer, data []byte) error {
	if r.literal.syntax == nothingYet {
		data = bytes.TrimLeft(data, space)
	}
	if !r.inBlock || len(data) == 0 {
		return nil
	}
	r.literal.pass(data)
	_, err := block.Write(data)
	return err
}
