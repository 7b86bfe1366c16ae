package main

import (
	"context"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os/exec"
	"path"
	"strings"
	"testing"

	"github.com/omcas/omcas/testdata/testenv"
)

const packageFolder = "../omcas-js"

// A site is the page and a browser, which its tests share.
type site struct {
	chromium context.Context
	url      string
	// host is that of the server. It is empty if omcas is embedded in the page.
	host string
}

type pageTests map[string]func(site, *testing.T)

func (s site) run(t *testing.T, groups ...pageTests) {
	for _, tests := range groups {
		for name, test := range tests {
			t.Run(name, func(t *testing.T) { test(s, t) })
		}
	}
}

func serverSite(t *testing.T, chromium context.Context) site {
	host := startServe(t, "--allow-origin=*").host()
	return site{chromium, "http://" + host + "/", host}
}

func staticSite(t *testing.T, chromium context.Context) site {
	folder := t.TempDir()
	runIn(t, packageFolder, "npm", "run", "site", folder)
	return site{chromium: chromium, url: serveFolder(t, folder)}
}

// testUnplugged takes the host away from the static page, after it has loaded omcas and before.
func (s site) testUnplugged(t *testing.T) {
	address, _ := url.Parse(s.url)
	relay := startRelay(t, address.Host)
	s.url = strings.Replace(s.url, address.Host, relay.Addr().String(), 1)
	b := s.open(t)
	evaluate[bool](b, setUp(t, "./js/connection.js", "openConnection()"))
	b.await("server.state === 'open'")
	relay.setCut(true)
	endsItsWorker := exchange{`[await server.evaluate(endless, {timeout: 50}).catch((e) => e.symbol), (await server.evaluate('6*7')).integer]`, "scscp1.error_runtime,42"}
	endsItsWorker.compare(t, evaluate[string](b, endsItsWorker.promise()))

	b.await("openConnection()")
	b.expect("#banner", "cannot be loaded")
	relay.setCut(false)
	b.press("#banner button", "Try again")
	b.expect("#status", "Ready")
}

// serveFolder is a poor host: it serves below a path, forbids caching, and does not know WebAssembly's media type.
// Other origins may read it.
func serveFolder(t *testing.T, folder string) string {
	const below = "/~teacher/class%207/"
	files := http.StripPrefix("/~teacher/class 7", http.FileServer(http.Dir(folder)))
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Access-Control-Allow-Origin", "*")
		w.Header().Set("Cache-Control", "no-store")
		if extension := path.Ext(r.URL.Path); extension == ".wasm" || extension == ".gz" {
			w.Header().Set("Content-Type", "text/plain")
		}
		files.ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	return server.URL + below
}

// runIn runs a program of Node's, and returns what it printed.
func runIn(t *testing.T, folder, program string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), testenv.Peer(t, program), args...)
	cmd.Dir = folder
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s %v: %v\n%s", program, args, err, out)
	}
	return string(out)
}
