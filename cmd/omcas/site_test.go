package main

import (
	"context"
	"net/http"
	"net/http/httptest"
	"os/exec"
	"path"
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

// serveFolder is a poor host: it serves below a path, and does not know WebAssembly's media type. Other origins may read it.
func serveFolder(t *testing.T, folder string) (url string) {
	const below = "/~teacher/class%207/"
	files := http.StripPrefix("/~teacher/class 7", http.FileServer(http.Dir(folder)))
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Access-Control-Allow-Origin", "*")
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
