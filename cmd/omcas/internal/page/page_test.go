package page

import (
	"io/fs"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
)

func get(path, etag string) *httptest.ResponseRecorder {
	w, r := httptest.NewRecorder(), httptest.NewRequest(http.MethodGet, path, nil)
	r.Header.Set("If-None-Match", etag)
	Serve(w, r)
	return w
}

func TestEveryFileIsServed(t *testing.T) {
	err := fs.WalkDir(files, "static", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		path := strings.TrimPrefix(name, "static")
		w := get(path, "")
		if w.Code != http.StatusOK || w.Header().Get("Content-Type") == "" {
			t.Errorf("%s: %d %v", path, w.Code, w.Header())
		}
		if shared := w.Header().Get("Access-Control-Allow-Origin") != ""; shared != (path == "/omcas.js") {
			t.Errorf("%s: open to other origins: %v", path, shared)
		}
		if again := get(path, w.Header().Get("ETag")); again.Code != http.StatusNotModified {
			t.Errorf("%s with its ETag: %d", path, again.Code)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestPolicyIsStrict(t *testing.T) {
	got := get("/", "").Header().Get("Content-Security-Policy")
	if !strings.HasPrefix(got, "default-src 'none'") || strings.Contains(got, "unsafe") || strings.ContainsAny(got, "*:") {
		t.Errorf("the policy is %q", got)
	}
}

func TestOtherPathsAreNotFound(t *testing.T) {
	for _, path := range []string{"/js", "/js/", "/../page.go", "/missing.js"} {
		if w := get(path, ""); w.Code != http.StatusNotFound {
			t.Errorf("%s: %d", path, w.Code)
		}
	}
}
