//go:build js

// Command omcas-js is the evaluator as WebAssembly. It runs in a worker of the npm package in this folder, and answers
// one call at a time. See docs/javascript.md.
package main

import (
	"context"
	"syscall/js"
	"time"

	"github.com/omcas/omcas/engine/turns"
)

// main gives the host, src/omcas-worker.js, the function by which it makes calls.
func main() {
	host := js.Global().Get("omcasHost")
	host.Call("ready", js.FuncOf(func(_ js.Value, args []js.Value) any {
		c := call{id: args[0].String(), standing: func(reply []byte) { host.Call("standing", string(reply)) }}
		message, limit := args[1].String(), time.Duration(args[2].Float()*float64(time.Millisecond))
		go func() {
			ctx, cancel := turns.WithDeadline(context.Background(), time.Now().Add(limit))
			defer cancel()
			if reply, inTime := c.answer(ctx, []byte(message)); inTime {
				host.Call("reply", string(reply))
			} else {
				host.Call("late")
			}
		}()
		return nil
	}))
	select {}
}
