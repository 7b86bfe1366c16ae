package scscp_test

import (
	"context"
	"fmt"
	"log"
	"net"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/openmath/scscp"
	"github.com/omcas/omcas/phrasebook/link"
)

// The client calls any SCSCP server. This one is omcas's own, started in the same process.
func ExampleClient() {
	ctx := context.Background()
	server, err := link.New(link.Config{})
	if err != nil {
		log.Fatal(err)
	}
	defer server.Shutdown(ctx)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		log.Fatal(err)
	}
	go func() {
		if err := server.ServeSCSCP(listener); err != nil {
			log.Fatal(err)
		}
	}()

	client, err := scscp.Dial(ctx, "scscp://"+listener.Addr().String(), scscp.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer client.Close()
	value, err := client.Call(ctx, openmath.Call("arith1", "gcd", openmath.Int(12), openmath.Int(18)))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(client.Service().Name, "says", popcorn.Readable(value))
	// Output: omcas says 6
}
