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
	c, ok := FindCall(message)
	return c.ID, ok
}

// FindCall is [FindCallID] that also tells the spelling. The call has no other fields.
func FindCall(message []byte) (c Call, ok bool) {
	for _, c.Before13 = range [...]bool{false, true} {
		if _, rest, found := bytes.Cut(message, []byte(idKey(c.Before13))); found {
			if c.ID, ok = idAfterKey(rest); ok {
				return c, true
			}
		}
	}
	return Call{}, false
}

func idAfterKey(rest []byte) (id string, ok bool) {
	rest = rest[:min(len(rest), maxInstruction)]
	if len(rest) >= 2 && rest[0] == tagLatin1 && len(rest) >= 2+int(rest[1]) {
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
