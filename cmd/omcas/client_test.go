package main

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath/encoding"
)

// An exchange is JavaScript, and the beginning of its value or error as a string.
type exchange struct{ code, want string }

// exchanges go the same way over the link and with no server. They have om, a connection, and a call that does not end.
func exchanges() []exchange {
	return []exchange{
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
		{`await server.evaluate(endless, {timeout: 50}).catch((e) => e.symbol + ' ' + e.message)`, "scscp1.error_runtime the time limit was reached (50ms)"},
		{`await server.evaluate('1', {signal: AbortSignal.abort()})`, "AbortError"},
		{`await (async (stop) => {
			const slow = server.evaluate(endless, {signal: stop.signal}).catch((e) => e.name);
			const quick = om.number(await server.evaluate('1 + 1'));
			const answered = new Promise((done) => server.addEventListener('message', (e) => e.detail.text.includes('cancelled') && done('on the server too')));
			stop.abort();
			return [quick, await slow, await answered];
		})(new AbortController())`, "2,AbortError,on the server too"},
		{`(await server.prove((await server.read('given mid M A C\ngiven perp B M A C\nshow len A B B C'))[0])).evidence`, "certified"},
		{`await (async (stop) => {
			const slow = Array.from({length: 6}, () => server.evaluate(endless, {signal: stop.signal}).catch((e) => e.name));
			const quick = om.number(await server.evaluate('2 + 2'));
			stop.abort();
			return [quick, ...new Set(await Promise.all(slow))];
		})(new AbortController())`, "4,AbortError"},
		// On a busy machine the prover may miss its moment to answer, so it gets more than one.
		{`await (function ask(timeout) {
			const given = om.apply('logic1.and', ...om.args(endless.arguments[1]).map((p) => om.apply('relation1.eq', p, 0)));
			return server.prove(om.apply('logic1.implies', given, om.apply('relation1.eq', 'x0', 1)), {timeout, method: 'groebner'})
				.then((r) => [r.verdict, r.reason], (e) => (timeout < 4000 ? ask(timeout + 500) : e));
		})(500)`, "undecided,time ran out"},
		{`await server.prove('a b c = triangle; m = midpoint a b; n = midpoint a c ? para m n b c', {steps: true}).then((r) => r.steps.at(-1).fact)`, "para "},
		{`await server.evaluate('fns1.lambda[f -> f(f)](fns1.lambda[f -> f(f)])').catch((e) => e.symbol)`, "moreerrors.limitation"},
		{`await Promise.all([server.evaluate(endless), server.close()])`, "Error: the connection is closed"},
		{`server.reconnect() ?? om.number(await server.evaluate('3 + 3'))`, "6"},
	}
}

func (e exchange) promise() string { return "(async () => " + e.code + ")().then(String, String)" }

func (e exchange) compare(t *testing.T, got string) {
	t.Helper()
	if !strings.HasPrefix(got, e.want) {
		t.Errorf("%s\ngot %s; want %s", e.code, got, e.want)
	}
}

// setUp is the JavaScript that imports a client, and gives the exchanges their global variables.
func setUp(t *testing.T, module, connection string) string {
	endless, err := encoding.JSON.Encode(cyclicRoots(t))
	if err != nil {
		t.Fatal(err)
	}
	return script(`import(%s).then(async (module) => {
		Object.assign(globalThis, module, {endless: JSON.parse(%s).object});
		globalThis.server = await `+connection+`;
		return true;
	})`, module, string(endless))
}

// converse has exchanges on an empty page, whose origin is not the module's.
func (s site) converse(t *testing.T, module, connection string, list []exchange) {
	elsewhere := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write([]byte("<!doctype html>")) }))
	defer elsewhere.Close()
	b := s.visit(t, elsewhere.URL)
	evaluate[bool](b, setUp(t, module, connection))
	for _, e := range list {
		e.compare(t, evaluate[string](b, e.promise()))
	}
}

func (s site) testClient(t *testing.T) {
	host := startServe(t, "--token=secret", "--allow-origin=*").host()
	s.converse(t, "http://"+host+"/omcas.js", "connect({token: 'secret'})",
		append(exchanges(),
			exchange{`await connect().evaluate('1')`, "Error: the server needs its token"},
			exchange{`om.head(await server.evaluate(om.apply('reader1.objects', om.string('sin('.repeat(9000) + 'x' + ')'.repeat(9000)))))`, "list1.list"}))
}
