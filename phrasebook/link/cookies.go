package link

import (
	"bytes"
	"context"
	"crypto/rand"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"strings"
	"sync"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/worker"
)

// A cookie is scscp://HOST:PORT/KEY. Only the key counts, so any front end can be asked. It is a
// letter that says where the object is kept, and 130 random bits.
const (
	sessionPrefix    = "S"
	persistentPrefix = "P"
	keyLength        = 1 + 26
	// entryOverhead is charged for each session object, so that tiny ones are bounded too.
	entryOverhead = 128
)

// A cookieJar holds one session's objects, in the binary encoding.
type cookieJar struct {
	mu      sync.Mutex
	objects map[string][]byte
	size    int
}

func errNotACookie(procedure string) error {
	return failf("encodingError", "the argument of scscp2.%s must be a cookie (an OMR)", procedure)
}

func errUnknownCookie(href string) error {
	return failf("algorithm", "no stored object has the cookie %.200q; other references are never fetched", href)
}

// keyOf returns "" unless href has the form of our cookies, so a key is safe as a file name.
func keyOf(href string) string {
	key := href[strings.LastIndexByte(href, '/')+1:]
	if !strings.HasPrefix(href, "scscp://") || !validKey(key) {
		return ""
	}
	return key
}

func validKey(key string) bool {
	return len(key) == keyLength && strings.Trim(key, "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567") == ""
}

// cookiesIn lists the distinct outside references in o.
func cookiesIn(o openmath.Object) (hrefs []string) {
	seen := map[string]bool{}
	for href := range openmath.References(o) {
		if !seen[href] {
			seen[href] = true
			hrefs = append(hrefs, href)
		}
	}
	return hrefs
}

// keep stores an encoded object and returns its cookie.
func (s *session) keep(ctx context.Context, where keeping, object []byte) (openmath.Object, error) {
	key := rand.Text()[:keyLength-1]
	var err error
	if where == keepInSession {
		key = sessionPrefix + key
		err = s.keepInJar(key, object)
	} else if store := s.server.config.Store; store == nil {
		err = failf("limitation", "this server keeps no persistent objects")
	} else if key = persistentPrefix + key; ctx.Err() == nil {
		err = storeFailure(store.Put(ctx, key, seal(object)), "")
	} else {
		err = ctx.Err()
	}
	return &openmath.Reference{Href: "scscp://" + s.address + "/" + key}, err
}

func (s *session) keepInJar(key string, object []byte) error {
	jar, size := &s.jar, len(object)+entryOverhead
	jar.mu.Lock()
	defer jar.mu.Unlock()
	if limit := s.server.limits.SessionStore; int64(jar.size+size) > limit {
		return failf("limitation", "this session's store is full (its quota is %d bytes); unbind some cookies", limit)
	}
	if !s.account.charge(size) {
		return errBuffers
	}
	if jar.objects == nil {
		jar.objects = map[string][]byte{}
	}
	jar.objects[key] = object
	jar.size += size
	return nil
}

// fetch returns the encoded object behind a cookie.
func (s *session) fetch(ctx context.Context, href string) ([]byte, error) {
	if isGAPRing(href) {
		return s.fetchRing(href)
	}
	key := keyOf(href)
	if store := s.server.config.Store; store != nil && strings.HasPrefix(key, persistentPrefix) {
		record, err := store.Get(ctx, key)
		if err != nil {
			return nil, storeFailure(err, href)
		}
		return unseal(record)
	}
	s.jar.mu.Lock()
	defer s.jar.mu.Unlock()
	if object, ok := s.jar.objects[key]; ok {
		return object, nil
	}
	return nil, errUnknownCookie(href)
}

func (s *session) unbind(ctx context.Context, href string) error {
	key := keyOf(href)
	if store := s.server.config.Store; store != nil && strings.HasPrefix(key, persistentPrefix) {
		return storeFailure(store.Delete(ctx, key), href)
	}
	s.jar.mu.Lock()
	defer s.jar.mu.Unlock()
	object, ok := s.jar.objects[key]
	if !ok {
		return errUnknownCookie(href)
	}
	delete(s.jar.objects, key)
	s.jar.size -= len(object) + entryOverhead
	s.account.refund(len(object) + entryOverhead)
	return nil
}

// storeFailure words an error of the Store for the client, who is not told the server's paths.
func storeFailure(err error, href string) error {
	if err == nil {
		return nil
	} else if href != "" && errors.Is(err, fs.ErrNotExist) {
		return errUnknownCookie(href)
	} else if errors.Is(err, worker.ErrUnavailable) {
		return fmt.Errorf("persistent objects: %w", err)
	} else if path, ok := errors.AsType[*fs.PathError](err); ok {
		err = path.Err
	}
	return failf("asynchronousError", "persistent objects: %v", err)
}

// A persistent object is stored as recordHeader, the object in the binary encoding, and the object's CRC-32.
const (
	recordName   = "omcas object "
	recordHeader = recordName + "1\n"
)

func seal(object []byte) []byte {
	return binary.BigEndian.AppendUint32(append([]byte(recordHeader), object...), crc32.ChecksumIEEE(object))
}

func unseal(record []byte) ([]byte, error) {
	rest, ok := bytes.CutPrefix(record, []byte(recordHeader))
	if !ok && bytes.HasPrefix(record, []byte(recordName)) {
		return nil, failf("limitation", "the object was stored by a later version of omcas")
	}
	end := len(rest) - crc32.Size
	if !ok || end < 0 || crc32.ChecksumIEEE(rest[:end]) != binary.BigEndian.Uint32(rest[end:]) {
		return nil, failf("unexpected", "the stored object is damaged")
	}
	return rest[:end], nil
}
