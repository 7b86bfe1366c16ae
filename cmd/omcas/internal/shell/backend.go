package shell

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/scscp"
	"github.com/omcas/omcas/phrasebook"
)

// Backend is where expressions are evaluated.
type Backend interface {
	// Evaluate returns a value or an error object, or nil if a procedure returns nothing. It may be called while a
	// cancelled call is still winding down.
	Evaluate(ctx context.Context, o openmath.Object) (openmath.Object, error)
	// Symbols lists what the backend says it evaluates.
	Symbols() []*openmath.Symbol
	// Describe returns a line on the backend.
	Describe() string
	Close()
}

// Local evaluates in this process.
func Local(evaluator phrasebook.Evaluator) Backend {
	l := &local{evaluator: evaluator}
	for _, s := range phrasebook.Symbols() {
		l.symbols = append(l.symbols, openmath.Sym(s.CD, s.Name))
	}
	return l
}

type local struct {
	evaluator phrasebook.Evaluator
	symbols   []*openmath.Symbol
}

func (l *local) Evaluate(ctx context.Context, o openmath.Object) (openmath.Object, error) {
	return l.evaluator.Evaluate(ctx, o), nil
}

func (l *local) Symbols() []*openmath.Symbol { return l.symbols }
func (l *local) Describe() string            { return "omcas shell" }
func (l *local) Close()                      {}

const connectTime = 10 * time.Second

// Connect evaluates on a server. After losing the connection it makes a new one for the next expression.
func Connect(ctx context.Context, address string, options scscp.Options) (Backend, error) {
	r := &remote{address: address, options: options}
	client, err := r.connect(ctx)
	if err != nil {
		return nil, err
	}
	r.service = client.Service()
	ctx, cancel := context.WithTimeout(ctx, connectTime)
	defer cancel()
	// The list only serves completion and bare names, so a server that gives none is still of use.
	symbols, dictionaries, _ := client.AllowedHeads(ctx)
	r.symbols = append(symbols, symbolsOf(dictionaries)...)
	return r, nil
}

type remote struct {
	address string
	options scscp.Options
	service scscp.Service
	symbols []*openmath.Symbol

	mutex      sync.Mutex
	client     *scscp.Client
	afterError atomic.Bool
}

func (r *remote) connect(ctx context.Context) (*scscp.Client, error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.client == nil {
		ctx, cancel := context.WithTimeout(ctx, connectTime)
		defer cancel()
		client, err := scscp.Dial(ctx, r.address, r.options)
		if err != nil {
			return nil, err
		}
		r.client = client
	}
	return r.client, nil
}

// liveClient is connect, but after an error it tries the connection with a harmless call first, since GAP hangs up then.
func (r *remote) liveClient(ctx context.Context) (*scscp.Client, error) {
	client, err := r.connect(ctx)
	if err != nil || !r.afterError.Swap(false) {
		return client, err
	}
	_, err = client.Call(ctx, openmath.Call("scscp2", "get_service_description"))
	if err != nil && ctx.Err() == nil && !errors.As(err, new(*scscp.TerminatedError)) {
		r.Close()
	}
	return r.connect(ctx)
}

func (r *remote) Evaluate(ctx context.Context, o openmath.Object) (openmath.Object, error) {
	// An object that cannot be sent must not be taken for a lost connection.
	if _, err := r.options.Format.Encode(o); err != nil {
		return nil, err
	}
	client, err := r.liveClient(ctx)
	if err != nil {
		return nil, err
	}
	value, err := client.Call(ctx, o)
	var terminated *scscp.TerminatedError
	switch {
	case errors.As(err, &terminated):
		r.afterError.Store(true)
		return terminated.Object, nil
	case err != nil && ctx.Err() == nil:
		r.Close()
		return nil, fmt.Errorf("%w; the next expression connects again", err)
	}
	return value, err
}

func (r *remote) Symbols() []*openmath.Symbol { return r.symbols }

func (r *remote) Describe() string {
	if r.service.Name == "" {
		return "omcas shell, connected to " + r.address
	}
	return printable(fmt.Sprintf("omcas shell, connected to %s %s at %s", r.service.Name, r.service.Version, r.address))
}

func (r *remote) Close() {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.client != nil {
		_ = r.client.Close() // the session is over either way
		r.client = nil
	}
}
