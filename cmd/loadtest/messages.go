package main

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/openmath/scscp"
)

const (
	// The small call asks for cofactors: y = -1*(x + y) + 1*(x + 2*y).
	smallCall   = "polygb2.extended_in([x, y], [x + y, x + 2*y], [y], 1)"
	smallAnswer = "[[-1, 1]]"
	// endlessLimit is when an endless call is stopped, and sent again.
	endlessLimit = 20 * time.Second
	placeholder  = "NUMBER"
)

// endlessCall asks whether x0 lies in the ideal of the cyclic 11-roots.
func endlessCall() string {
	const n = 11
	var generators []string
	for length := 1; length <= n; length++ {
		var terms []string
		for first := range n {
			var factors []string
			for i := range length {
				factors = append(factors, "x"+strconv.Itoa((first+i)%n))
			}
			terms = append(terms, strings.Join(factors, "*"))
		}
		if length == n {
			terms = []string{terms[0] + " - 1"}
		}
		generators = append(generators, strings.Join(terms, " + "))
	}
	return fmt.Sprintf("polygb2.extended_in([], [%s], [x0])", strings.Join(generators, ", "))
}

// A template is a message in XML without its call_id, so that the load costs its sender little.
type template struct{ head, tail []byte }

func newTemplate(o openmath.Object) template {
	data, err := encoding.XML.Encode(o)
	if err != nil {
		panic(err)
	}
	head, tail, _ := bytes.Cut(data, []byte(placeholder))
	return template{head, tail}
}

func parse(text string) openmath.Object {
	o, err := encoding.Text.Decode([]byte(text), openmath.Limits{})
	if err != nil {
		panic(err)
	}
	return o
}

func callTemplate(body string, runtime time.Duration) template {
	return newTemplate(scscp.Call{ID: placeholder, Body: parse(body), Runtime: runtime}.Object())
}

func replyTemplate(value string) template {
	return newTemplate(scscp.Reply{ID: placeholder, Value: parse(value)}.Object())
}

func (t template) fill(dst []byte, id int) []byte {
	return append(strconv.AppendInt(append(dst, t.head...), int64(id), 10), t.tail...)
}

// identify returns a reply's call_id, or -1, and whether the reply is the one that t describes.
func (t template) identify(reply []byte) (id int, matches bool) {
	if rest, ok := bytes.CutPrefix(reply, t.head); ok {
		if id, err := strconv.Atoi(string(bytes.TrimSuffix(rest, t.tail))); err == nil {
			return id, true
		}
	}
	text, _ := scscp.FindCallID(reply)
	id, err := strconv.Atoi(text)
	if err != nil {
		return -1, false
	}
	return id, false
}

// describe names an unexpected reply.
func describe(message []byte) (text string, isError bool) {
	o, err := encoding.XML.Decode(message, openmath.Limits{})
	if err != nil {
		return err.Error(), false
	}
	if reply, err := scscp.ParseReply(o); err == nil && reply.Error != nil {
		return (&scscp.TerminatedError{Object: reply.Error}).Error(), true
	}
	return "a wrong value", false
}
