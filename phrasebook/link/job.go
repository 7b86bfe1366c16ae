package link

import (
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"math"
	"sync/atomic"
	"time"

	"github.com/omcas/omcas/cd"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/openmath/scscp"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/worker"
)

// JobKind is the kind of the jobs that a [Server] gives its runner.
const JobKind = "link.1"

// A job carries the client's message as it came and returns the reply as it will go. So the front end
// holds no objects while a call waits, and never decodes a result, however large.
//
// The request is a list of fields: the limits, the message, then the reference and the object of each
// cookie in it. The response is a byte and the rest: an outcome and the reply, or toStore and an object.
const toStore = 0xff

func appendField(dst, field []byte) []byte {
	return append(binary.AppendUvarint(dst, uint64(len(field))), field...)
}

func splitFields(data []byte) (fields [][]byte, ok bool) {
	for len(data) > 0 {
		size, n := binary.Uvarint(data)
		if n <= 0 || size > uint64(len(data)-n) {
			return nil, false
		}
		fields, data = append(fields, data[n:n+int(size)]), data[n+int(size):]
	}
	return fields, true
}

// Handler returns the handler of [JobKind] jobs. It knows the symbols of dictionaries, or if that is nil
// the standard ones.
func Handler(dictionaries *cd.Table) worker.Handler {
	var cache limitsCache
	return func(ctx context.Context, request []byte) ([]byte, error) {
		j := job{began: time.Now()}
		fields, ok := splitFields(request)
		if !ok || len(fields) < 2 || len(fields)%2 != 0 || cache.read(fields[0], &j.limits) != nil {
			return nil, errors.New("malformed job")
		}
		j.evaluator = phrasebook.Evaluator{Limits: j.limits.Evaluation, Dictionaries: dictionaries}
		r, err := j.run(ctx, fields[1], fields[2:])
		if err != nil && ctx.Err() != nil {
			return nil, ctx.Err()
		} else if err != nil {
			r = j.refuse(err)
		}
		return append([]byte{byte(r.outcome)}, r.data...), nil
	}
}

// A limitsCache holds the limits that were read last, since a front end sends the same with every job.
type limitsCache struct{ last atomic.Pointer[parsedLimits] }

type parsedLimits struct {
	text   string
	limits jobLimits
}

func (c *limitsCache) read(text []byte, limits *jobLimits) error {
	parsed := c.last.Load()
	if parsed == nil || parsed.text != string(text) {
		parsed = &parsedLimits{text: string(text)}
		if err := json.Unmarshal(text, &parsed.limits); err != nil {
			return err
		}
		c.last.Store(parsed)
	}
	*limits = parsed.limits
	return nil
}

type job struct {
	envelope
	limits    jobLimits
	evaluator phrasebook.Evaluator
	began     time.Time
}

func (j *job) run(ctx context.Context, message []byte, cookies [][]byte) (r reply, err error) {
	var body openmath.Object
	if j.envelope, body, err = open(message, j.limits.decoding()); err != nil {
		return r, err
	}
	j.gap = j.limits.GAP
	p, body, err := planFor(j.envelope, body)
	if err == nil && len(cookies) > 0 {
		body, err = j.substitute(body, cookies, p.evaluate)
	}
	if err != nil {
		return r, err
	}
	value := body
	if p.evaluate {
		value = j.evaluator.Evaluate(ctx, body)
	}
	failed, _ := value.(*openmath.Error)
	switch {
	case failed != nil && ctx.Err() != nil:
		return r, ctx.Err()
	case failed != nil && p.opaque && failed.Symbol.CD == "error":
		value, failed = body, nil
	}
	if failed == nil && p.keep != keepNowhere {
		r.outcome = toStore
		r.data, err = encoding.Binary.Encode(reattribute(body, value))
	} else {
		r, err = j.answer(value, time.Since(j.began))
	}
	if err == nil {
		err = checkResult(r, j.limits.Result)
	}
	return r, err
}

func checkResult(r reply, limit int64) error {
	if int64(len(r.data)) > limit {
		return failf("limitation", "the result has %d bytes, past the size limit of %d", len(r.data), limit)
	}
	return nil
}

// substitute puts the stored objects in the place of their cookies.
func (j *job) substitute(body openmath.Object, cookies [][]byte, check bool) (openmath.Object, error) {
	// What was stored passed the limits then, and must stay readable if they are lowered.
	trusted := openmath.Limits{MaxDepth: 1 << 20, MaxNodes: math.MaxInt, MaxDigits: math.MaxInt}
	stored := map[string]openmath.Object{}
	for ; len(cookies) > 0; cookies = cookies[2:] {
		o, err := encoding.Binary.Decode(cookies[1], trusted)
		if err != nil {
			return nil, err
		}
		stored[string(cookies[0])] = o
	}
	var replace func(o openmath.Object) openmath.Object
	replace = func(o openmath.Object) openmath.Object {
		if reference, ok := o.(*openmath.Reference); ok && stored[reference.Href] != nil {
			return stored[reference.Href]
		}
		return openmath.Map(o, replace)
	}
	body = replace(body)
	if !check {
		return body, nil
	}
	limits := j.limits.decoding()
	limits.MaxNodes = max(limits.MaxNodes, j.limits.Evaluation.MaxSize)
	return body, openmath.CheckLimits(body, limits)
}

// A plan says what a job does with the object it is given.
type plan struct {
	evaluate bool
	// opaque lets an object with symbols that we do not know stand for its own value.
	opaque bool
	keep   keeping
}

type keeping int

const (
	keepNowhere keeping = iota
	keepInSession
	keepPersistently
)

// planFor reads the procedures of scscp2 that need a job, and returns the object to work on.
func planFor(e envelope, body openmath.Object) (plan, openmath.Object, error) {
	p := plan{evaluate: true}
	if e.returns() == scscp.ReturnCookie {
		// GAP opens a new connection to use the cookie, so it must outlive this one.
		p.keep = keepPersistently
	}
	name, args, err := procedureIn(body)
	if err != nil {
		return p, nil, err
	}
	switch name {
	case "retrieve":
		if _, ok := args[0].(*openmath.Reference); !ok {
			return p, nil, errNotACookie(name)
		}
		p.evaluate = false
	case "store_session":
		p.opaque, p.keep = true, keepInSession
	case "store_persistent":
		p.opaque, p.keep = true, keepPersistently
	default:
		return p, body, nil
	}
	if e.returns() == scscp.ReturnNothing {
		p.keep = keepNowhere // nobody would learn the cookie
	}
	return p, args[0], nil
}
