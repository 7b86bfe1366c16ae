// Package page holds the geometry page and the JavaScript client, and serves them as they are written.
package page

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"fmt"
	"net/http"
	"path"
	"strings"
	"time"
)

//go:embed static
var files embed.FS

// policy is the Content-Security-Policy, a directive to a line. It allows the server's own files and its own WebSocket,
// and Trusted Types make every markup sink throw. The page without a server, from cmd/omcas-js, starts from it too.
//
//go:embed policy.txt
var policy string

// mediaTypes stands in for the system's table, which on Windows may call a script plain text.
func mediaTypes() map[string]string {
	return map[string]string{
		".html": "text/html; charset=utf-8",
		".css":  "text/css; charset=utf-8",
		".js":   "text/javascript; charset=utf-8",
		".svg":  "image/svg+xml",
	}
}

// Serve answers a GET of the page or one of its files.
func Serve(w http.ResponseWriter, r *http.Request) {
	name := r.URL.Path
	if name == "/" {
		name = "/index.html"
	}
	data, err := files.ReadFile("static" + name)
	if err != nil {
		http.NotFound(w, r)
		return
	}
	header := w.Header()
	header.Set("Content-Type", mediaTypes()[path.Ext(name)])
	header.Set("Content-Security-Policy", strings.Join(strings.Fields(policy), " "))
	header.Set("Referrer-Policy", "no-referrer")
	// Asking each time keeps a browser from mixing the modules of two releases.
	header.Set("Cache-Control", "no-cache")
	header.Set("ETag", fmt.Sprintf(`"%.12x"`, sha256.Sum256(data)))
	if name == "/omcas.js" {
		// Any page may import the client. Whether it may connect is decided at /ws.
		header.Set("Access-Control-Allow-Origin", "*")
	}
	http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(data))
}
