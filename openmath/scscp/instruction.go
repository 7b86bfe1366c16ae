// Package scscp is the Symbolic Computation Software Composability Protocol, versions 1.0 to 1.3: its
// framing, its messages, and a [Client] for any SCSCP server on TCP and for omcas's WebSocket.
package scscp

import (
	"bytes"
	"strings"
)

// DefaultPort is the TCP port that IANA assigned to SCSCP.
const DefaultPort = "26133"

// The keys of instructions. The greeting, version and info instructions have none.
const (
	KeyStart     = "start"
	KeyEnd       = "end"
	KeyCancel    = "cancel"
	KeyQuit      = "quit"
	KeyTerminate = "terminate"
)

const (
	opening = "<?scscp"
	closing = "?>"
	space   = " \t\r\n"
	// maxInstruction is the protocol's bound, in bytes, brackets included.
	maxInstruction = 4094
)

// Versions lists the protocol versions that this package speaks, oldest first.
func Versions() []string { return []string{"1.0", "1.1", "1.2", "1.3"} }

// An Instruction is <?scscp key name="value" ... ?>, the protocol's only syntax outside objects.
type Instruction struct {
	Key string
	// Attrs holds names and values in turn.
	Attrs []string
}

// Get returns the value of an attribute.
func (in Instruction) Get(name string) (value string, ok bool) {
	for i := 0; i+1 < len(in.Attrs); i += 2 {
		if in.Attrs[i] == name {
			return in.Attrs[i+1], true
		}
	}
	return "", false
}

// CallID returns the ID that a terminate instruction names, in either spelling.
func (in Instruction) CallID() (id string, ok bool) {
	if id, ok = in.Get(callID); ok {
		return id, true
	}
	return in.Get(callIDBefore13)
}

// Append appends the instruction and a line end, which clients that read by lines wait for.
func (in Instruction) Append(dst []byte) []byte {
	dst = append(dst, opening+" "...)
	if in.Key != "" {
		dst = append(append(dst, in.Key...), ' ')
	}
	for i := 0; i+1 < len(in.Attrs); i += 2 {
		dst = append(dst, in.Attrs[i]+`="`+escape(in.Attrs[i+1])+`" `...)
	}
	return append(dst, closing+"\n"...)
}

// ParseInstruction reads text that is one instruction and nothing else but white space.
func ParseInstruction(text []byte) (in Instruction, ok bool) {
	text = bytes.Trim(text, space)
	if len(text) > maxInstruction || !bytes.HasPrefix(text, []byte(opening)) {
		return in, false
	}
	rest, ok := strings.CutSuffix(string(text[len(opening):]), closing)
	if !ok || rest != "" && !strings.Contains(space, rest[:1]) {
		return in, false
	}
	for rest = strings.Trim(rest, space); rest != ""; rest = strings.TrimLeft(rest, space) {
		end := strings.IndexAny(rest+" ", space+"=")
		word := rest[:end]
		rest = strings.TrimLeft(rest[end:], space)
		if word == "" || strings.ContainsAny(word, `<>?"'`) {
			return in, false
		}
		if !strings.HasPrefix(rest, "=") {
			if in.Key != "" || in.Attrs != nil {
				return in, false
			}
			in.Key = word
			continue
		}
		if rest = strings.TrimLeft(rest[1:], space); rest == "" || rest[0] != '"' && rest[0] != '\'' {
			return in, false
		}
		var value string
		if value, rest, ok = strings.Cut(rest[1:], rest[:1]); !ok {
			return in, false
		}
		in.Attrs = append(in.Attrs, word, unescape(value))
	}
	return in, true
}

func escape(s string) string {
	if !strings.ContainsAny(s, "&<>\"\n") {
		return s
	}
	return strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\n", "&#10;").Replace(s)
}

func unescape(s string) string {
	if !strings.Contains(s, "&") {
		return s
	}
	return strings.NewReplacer("&amp;", "&", "&lt;", "<", "&gt;", ">", "&quot;", `"`, "&apos;", "'", "&#10;", "\n").Replace(s)
}
