package link_test

import (
	"context"
	"fmt"
	"io"
	"log"
	"net/http/httptest"
	"strings"

	"github.com/omcas/omcas/phrasebook/link"
)

// A Server is an http.Handler, so the routes /ws and /eval can be part of another program's server. This one evaluates
// in its own process; a worker.Pool as its Runner would make each call one that can be killed.
func Example() {
	service, err := link.New(link.Config{})
	if err != nil {
		log.Fatal(err)
	}
	server := httptest.NewServer(service)
	defer server.Close()
	defer service.Shutdown(context.Background())

	response, err := server.Client().Post(server.URL+"/eval", "text/plain", strings.NewReader("gcd(12, 18)"))
	if err != nil {
		log.Fatal(err)
	}
	defer response.Body.Close()
	value, err := io.ReadAll(response.Body)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(value))
	// Output: 6
}
