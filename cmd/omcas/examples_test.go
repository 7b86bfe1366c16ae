package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/omcas/omcas/testdata/testenv"
)

const examples = "../../docs/examples"

// testExamples copies docs/examples into the project that the site serves, and tries the pages and their adapters.
func (s site) testExamples(t *testing.T, folder string) {
	if !exists(filepath.Join(examples, "node_modules")) {
		testenv.Missing(t, "run npm ci in docs/examples")
	}
	for _, pattern := range []string{"*.html", "*.js", "*.css", "node_modules/cindyjs/build/js/Cindy[.J]*", "node_modules/jsxgraph/distrib/jsxgraph*"} {
		names, _ := filepath.Glob(filepath.Join(examples, pattern))
		for _, name := range names {
			relative, _ := filepath.Rel(examples, name)
			copyFile(t, name, filepath.Join(folder, relative))
		}
	}
	copyFile(t, filepath.Join(packageFolder, "testdata/boards.js"), filepath.Join(folder, "boards.js"))
	for way, query := range map[string]string{"Embedded": "", "Server": "?server=ws://" + startServe(t, "--allow-origin=*").host() + "/ws"} {
		t.Run(way+"/CindyJS", func(t *testing.T) { s.openExample(t, "cindyjs.html"+query).tryCindyJS() })
		t.Run(way+"/JSXGraph", func(t *testing.T) { s.openExample(t, "jsxgraph.html"+query).tryJSXGraph() })
	}
	for _, library := range []string{"cindyjs", "jsxgraph"} {
		t.Run("Elements/"+library, func(t *testing.T) {
			b := s.visit(t, s.url+library+".html")
			for _, fault := range evaluate[[]string](b, script("import('./boards.js').then((boards) => boards[%s]())", library)) {
				t.Error(fault)
			}
		})
	}
}

func copyFile(t *testing.T, from, to string) {
	data, err := os.ReadFile(from)
	if err == nil {
		err = os.MkdirAll(filepath.Dir(to), 0o700)
	}
	if err == nil {
		err = os.WriteFile(to, data, 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
}

// openExample collects in the variable sent what the page asks, of a server or of a worker.
func (s site) openExample(t *testing.T, address string) *tab {
	b := s.visit(t, s.url+address)
	b.await(`[[WebSocket.prototype, 'send'], [Worker.prototype, 'postMessage']].map(([owner, name]) => {
		const original = owner[name];
		window.sent = '';
		owner[name] = function (message) { sent += message.text ?? message; original.call(this, message); };
	})`)
	b.press("form button", "Prove")
	b.expect("output", "true (certified)")
	return b
}

func (b *tab) expectGoal(goal, answer string) {
	b.Helper()
	b.fill("#goal", goal)
	b.press("form button", "Prove")
	b.expect("output", answer)
}

func (b *tab) tryCindyJS() {
	// The board has 30 pixels to the unit, and C is at (-1, 5).
	c := b.middle("#board canvas", "").plus(-30, -150)
	b.drag(c, c.plus(105, 0))
	b.await(`/"float":2\.[45]/.test(sent)`)
	b.expect("output", "true (certified)")
	b.expectGoal("cong H A H B", "false (certified)")
}

func (b *tab) tryJSXGraph() {
	b.expect("output", "A, B, C are not collinear")
	c := b.middle(`#board ellipse[id="`+evaluate[string](b, "JXG.getBoardByContainerId('board').select('C').rendNode.id")+`"]`, "")
	b.drag(c, c.plus(117, 0))
	b.await(`/"float":2\.[45]/.test(sent)`)
	b.expect("output", "true (certified)")
	b.expectGoal("DE = DF", "false (certified)")
}
