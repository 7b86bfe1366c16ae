package scscp

import (
	"bytes"
	"encoding/json"
	"regexp"
	"sync"
)

var (
	markupID = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^["'][^>]*>\s*(?:</[\w:]*OMS>\s*)?<[\w:]*(?:OMSTR|cs)\b[^>]*>([^<]*)<`)
	})
	quotedID = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(?:\s*->|"[^\]]*?"string"\s*:)\s*("(?:[^"\\]|\\.)*")`)
	})
)

// FindCallID looks for the call's ID in a message of any encoding that cannot be decoded, because it is
// damaged or too large, so that the failure can be put down to the right call.
func FindCallID(message []byte) (id string, ok bool) {
	_, rest, ok := bytes.Cut(message, []byte("call_id"))
	if !ok {
		return "", false
	}
	rest = rest[:min(len(rest), maxInstruction)]
	const binaryString = 6
	if len(rest) >= 2 && rest[0] == binaryString && len(rest) >= 2+int(rest[1]) {
		latin1 := make([]rune, rest[1])
		for i := range latin1 {
			latin1[i] = rune(rest[2+i])
		}
		return string(latin1), true
	}
	if m := markupID().FindSubmatch(rest); m != nil {
		return unescape(string(m[1])), true
	}
	if m := quotedID().FindSubmatch(rest); m != nil && json.Unmarshal(m[1], &id) == nil {
		return id, true
	}
	return "", false
}
