package main

import (
	"bytes"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/testdata/testenv"
)

const examples = "../../docs/examples"

// testClient uses /omcas.js from a page of another origin.
func (s site) testClient(t *testing.T) {
	host := startServe(t, "--token=secret", "--allow-origin=*").host()
	elsewhere := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write([]byte("<!doctype html>")) }))
	defer elsewhere.Close()
	endless, err := encoding.JSON.Encode(cyclicRoots(t))
	if err != nil {
		t.Fatal(err)
	}
	b := s.visit(t, elsewhere.URL)
	evaluate[bool](b, script(`import(%s).then((module) => {
		Object.assign(window, module, {server: module.connect({token: 'secret'}), endless: JSON.parse(%s).object});
		return true;
	})`, "http://"+host+"/omcas.js", string(endless)))

	for _, c := range []struct{ code, want string }{
		{`om.number(await server.evaluate(om.apply('arith1.divide', 3, 4)))`, "0.75"},
		{`(await server.evaluate(om.apply('arith1.plus', 2n ** 70n, 1))).decimal`, "1180591620717411303425"},
		{`om.number(await server.evaluate('gcd(12, 18)'))`, "6"},
		{`(await server.prove('A B C = triangle ? AB + BC > AC')).evidence`, "certified"},
		{`JSON.stringify((await server.prove('A B C = triangle', {goal: 'find (AB + BC)/AC'})).values)`,
			`[{"low":{"exact":"1","decimal":1,"attained":false},"high":null}]`},
		{`await server.prove('A B C = triangle ? AB > AX')`, "OmcasError: "},
		{`await server.evaluate('1/0')`, "OmcasError: "},
		{`await server.evaluate(om.apply('arith1.nothing', 1)).catch((e) => e.symbol)`, "error.unexpected_symbol"},
		{`await server.evaluate({kind: 'OMA'})`, "OmcasError: "},
		{`await server.evaluate(endless, {timeout: 50}).catch((e) => e.symbol)`, "scscp1.error_runtime"},
		{`await server.evaluate('1', {signal: AbortSignal.abort()})`, "AbortError"},
		{`await (async (stop) => {
			const slow = server.evaluate(endless, {signal: stop.signal}).catch((e) => e.name);
			const quick = om.number(await server.evaluate('1 + 1'));
			const answered = new Promise((done) => server.addEventListener('message', (e) => e.detail.text.includes('cancelled') && done('on the server too')));
			stop.abort();
			return [quick, await slow, await answered];
		})(new AbortController())`, "2,AbortError,on the server too"},
		{`(await server.prove((await server.read('given mid M A C\ngiven perp B M A C\nshow len A B B C'))[0])).evidence`, "certified"},
		{`await connect().evaluate('1')`, "Error: the server needs its token"},
		{`await Promise.all([server.evaluate(endless), server.close()])`, "Error: the connection is closed"},
	} {
		if got := evaluate[string](b, "(async () => "+c.code+")().then(String, String)"); !strings.HasPrefix(got, c.want) {
			t.Errorf("%s\ngot %s; want %s", c.code, got, c.want)
		}
	}
}

// openExample serves docs/examples as it is, but for the address of omcas.
func (s site) openExample(t *testing.T, name string) *tab {
	if _, err := os.Stat(filepath.Join(examples, "node_modules")); err != nil {
		testenv.Missing(t, "run npm ci in docs/examples")
	}
	page, err := os.ReadFile(filepath.Join(examples, name))
	if err != nil {
		t.Fatal(err)
	}
	routes := http.NewServeMux()
	routes.Handle("/", http.FileServer(http.Dir(examples)))
	routes.HandleFunc("/"+name, func(w http.ResponseWriter, _ *http.Request) {
		_, _ = w.Write(bytes.ReplaceAll(page, []byte("127.0.0.1:8080"), []byte(s.host)))
	})
	server := httptest.NewServer(routes)
	t.Cleanup(server.Close)
	b := s.visit(t, server.URL+"/"+name)
	b.await(`(() => {
		const send = WebSocket.prototype.send;
		window.sent = '';
		return WebSocket.prototype.send = function (text) { sent += text; send.call(this, text); };
	})()`)
	b.press("form button", "Prove")
	b.expect("output", "true (certified)")
	return b
}

func (s site) testCindyJS(t *testing.T) {
	b := s.openExample(t, "cindyjs.html")
	// The board has 30 pixels to the unit, and C is at (-1, 5).
	c := b.middle("#board canvas", "").plus(-30, -150)
	b.drag(c, c.plus(105, 0))
	b.await(`/"C\\",\\"type\\":\\"Free\\",\\"pos\\":\[2\.[45]/.test(sent)`)
	b.expect("output", "true (certified)")
	b.fill("#goal", "cong H A H B")
	b.press("form button", "Prove")
	b.expect("output", "false (certified)")
}

func (s site) testJSXGraph(t *testing.T) {
	b := s.openExample(t, "jsxgraph.html")
	b.expect("output", "A, B, C are not collinear")
	c := b.middle("#board_C", "")
	b.drag(c, c.plus(117, 0))
	b.await(`/"float":2\.[45]/.test(sent)`)
	b.expect("output", "true (certified)")
	b.do(chromedp.Focus(chromedp.CSS("#claim")), chromedp.KeyEvent(kb.ArrowDown))
	b.press("form button", "Prove")
	b.expect("output", "false (certified)")
}
