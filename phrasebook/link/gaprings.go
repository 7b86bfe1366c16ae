package link

import (
	"bytes"
	"strings"
	"sync"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
)

// GAP writes a polynomial ring out once in its lifetime, under the ID "polyring" and 16 random
// characters. From then on it only refers to that ID, even in other messages on other connections,
// which OpenMath does not allow. So the server remembers such rings, for each client address, and
// resolves a reference to one as it does a cookie.
const (
	gapRingPrefix = "polyring"
	maxRingSize   = 4 << 10
	// ringsPerGeneration bounds the cache: it holds between one and two generations of recently used rings.
	ringsPerGeneration = 8192
)

func isGAPRing(id string) bool {
	return len(id) == len(gapRingPrefix)+16 && strings.HasPrefix(id, gapRingPrefix)
}

// detachRings turns the references to rings in an XML message into outside ones. It returns nil if it has none.
func detachRings(message []byte) []byte {
	inside, outside := []byte(`href="#`+gapRingPrefix), []byte(` href="`+gapRingPrefix)
	if !bytes.Contains(message, inside) {
		return nil
	}
	return bytes.ReplaceAll(message, inside, outside)
}

type ringKey struct{ host, id string }

type ringCache struct {
	mu         sync.Mutex
	young, old map[ringKey][]byte
}

// put stores a ring; the caller holds c.mu.
func (c *ringCache) put(key ringKey, ring []byte) {
	if c.young == nil || len(c.young) >= ringsPerGeneration {
		c.young, c.old = map[ringKey][]byte{}, c.young
	}
	c.young[ringKey{strings.Clone(key.host), strings.Clone(key.id)}] = ring // an ID may be a slice of a large message
}

func (s *session) ringKey(id string) ringKey {
	return ringKey{hostOf(s.remote), id}
}

// rememberRings keeps the rings that o defines.
func (s *session) rememberRings(o openmath.Object) {
	seen := map[string]bool{}
	walk(o, func(o openmath.Object) {
		id := openmath.ID(o)
		if !isGAPRing(id) || seen[id] {
			return
		}
		if seen[id] = true; openmath.CheckLimits(o, openmath.Limits{MaxNodes: maxRingSize / 4}) != nil {
			return
		}
		if ring, err := encoding.Binary.Encode(o); err == nil && len(ring) <= maxRingSize {
			rings := &s.server.rings
			rings.mu.Lock()
			defer rings.mu.Unlock()
			rings.put(s.ringKey(id), ring)
		}
	})
}

func (s *session) fetchRing(id string) ([]byte, error) {
	rings, key := &s.server.rings, s.ringKey(id)
	rings.mu.Lock()
	defer rings.mu.Unlock()
	if ring, ok := rings.young[key]; ok {
		return ring, nil
	} else if ring, ok := rings.old[key]; ok {
		rings.put(key, ring)
		return ring, nil
	}
	return nil, failf("encodingError", "the message refers to the ring %s, which GAP has not sent to this server; "+
		"in GAP, make a new ring with PolynomialRing and give it to SetOpenMathDefaultPolynomialRing", id)
}

// walk visits o and everything below it.
func walk(o openmath.Object, visit func(openmath.Object)) {
	visit(o)
	for child := range openmath.Children(o) {
		walk(child, visit)
	}
}
