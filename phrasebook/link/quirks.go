package link

import (
	"bytes"
	"encoding/json"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/openmath/scscp"
)

// Two clients cannot read some standard replies. Each is known by a habit of its own, and no other
// client's replies change.

// wantsCDBase recognises py-scscp, which gives its return option the value "True". Its OpenMath library
// converts only the symbols that spell out their base, and fails on the others.
func wantsCDBase(message openmath.Object) bool {
	a, ok := message.(*openmath.Attribution)
	return ok && openmath.Equal(a.Get("scscp1", "option_return_object"), openmath.Str("True"))
}

// spellOutCDBase relies on the XML encoder writing a symbol's own base before its dictionary.
func spellOutCDBase(xml []byte) []byte {
	return bytes.ReplaceAll(xml, []byte(`<OMS cd="`), []byte(`<OMS cdbase="`+openmath.DefaultCDBase+`" cd="`))
}

// isGAP recognises GAP, whose call IDs begin with the service's.
func (s *session) isGAP(e envelope) bool {
	return e.call != nil && strings.HasPrefix(e.call.ID, serviceID(s.address)+":")
}

// forGAPJobs returns the first field of a job whose reply is to be written for GAP.
func (l Limits) forGAPJobs() []byte {
	limits := l.forJobs()
	limits.GAP = true
	text, _ := json.Marshal(limits) // numbers always have a text
	return text
}

// dictionaryForGAP answers get_transient_cd with the dictionary as the XML of an .ocd file, in the place
// where an object should stand, because that is what GAP's own server sends and all that GAP reads.
func dictionaryForGAP(id string, dictionary openmath.Object) ([]byte, error) {
	const place = "<OMI>0</OMI>"
	reply, err := encoding.XML.Encode(scscp.Reply{ID: id, Value: openmath.Int(0)}.Object())
	return bytes.Replace(reply, []byte(place), appendMeta(nil, dictionary), 1), err
}

func appendMeta(dst []byte, o openmath.Object) []byte {
	if text, ok := o.(*openmath.String); ok {
		return append(dst, strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;").Replace(text.Value)...)
	}
	field := o.(*openmath.Application)
	name := field.Head.(*openmath.Symbol).Name
	dst = append(dst, "<"+name+">"...)
	for _, part := range field.Args {
		dst = appendMeta(dst, part)
	}
	return append(dst, "</"+name+">"...)
}
