package worker_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/omcas/omcas/phrasebook/worker"
)

// Local is the simplest Runner. A Pool or a Cluster takes the same jobs, and can also end one that ignores its context.
func ExampleLocal() {
	var runner worker.Runner = worker.Local{
		"upper": func(_ context.Context, request []byte) ([]byte, error) { return bytes.ToUpper(request), nil },
		"endless": func(ctx context.Context, _ []byte) ([]byte, error) {
			<-ctx.Done()
			return nil, ctx.Err()
		},
	}
	reply, err := runner.Run(context.Background(), worker.Job{Kind: "upper", Request: []byte("quod erat")})
	fmt.Println(string(reply), err)

	_, err = runner.Run(context.Background(), worker.Job{Kind: "endless", Runtime: time.Millisecond})
	fmt.Println(errors.Is(err, worker.ErrRuntime))
	// Output:
	// QUOD ERAT <nil>
	// true
}
