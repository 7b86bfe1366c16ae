package link

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/scscp"
	"github.com/omcas/omcas/phrasebook"
)

func scscp2(name string, args ...openmath.Object) openmath.Object {
	return openmath.Call("scscp2", name, args...)
}

func withStore(dir string, quota int64) Config { return Config{Store: must(OpenDirStore(dir, quota))} }

func TestServiceDescribesItself(t *testing.T) {
	s := start(t, Config{Version: "v9"})
	for _, address := range []string{"ws://" + s.web, s.tcp} {
		c := s.client(address)
		for _, test := range [][2]string{
			{"scscp2.get_service_description()", `scscp2.service_description("omcas", "v9", ...`},
			{"scscp2.is_allowed_head(polygb2.extended_in)", "true"},
			{"scscp2.is_allowed_head(scscp2.store_session)", "true"},
			{"scscp2.is_allowed_head(scscp2.store_persistent)", "false"},
			{"scscp2.is_allowed_head(group1.group)", "false"},
			{"scscp2.is_allowed_head(1)", "moreerrors.encodingError...must be a symbol"},
			{"scscp2.is_allowed_head()", "moreerrors.encodingError...takes 1 argument, not 0"},
			{"scscp2.get_signature(polygb2.extended_in)", "scscp2.signature(polygb2.extended_in, 3, 4, scscp2.symbol_set_all)"},
			{"scscp2.get_signature(arith1.plus)", "scscp2.signature(arith1.plus, 0, ...infinity, scscp2.symbol_set_all)"},
			{"scscp2.get_signature(group1.group)", "error.unhandled_symbol: group1.group..."},
			{`scscp2.get_transient_cd(meta.CDName("scscp_transient_1"))`, `meta.CD(meta.CDName("scscp_transient_1"), ...meta.Name("extended_in")...`},
			{`scscp2.get_transient_cd(meta.CDName("arith1"))`, "scscp2.no_such_transient_cd: arith1"},
			{"scscp2.store_persistent(1)", "moreerrors.limitation...no persistent objects"},
		} {
			check(t, ask(c, parse(test[0])), test[1])
		}
		heads, _, err := c.AllowedHeads(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		for _, want := range phrasebook.Symbols() {
			if !slices.ContainsFunc(heads, func(s *openmath.Symbol) bool { return s.Is(want.CD, want.Name) }) {
				t.Errorf("%s.%s is not an allowed head", want.CD, want.Name)
			}
		}
	}
}

func TestOptions(t *testing.T) {
	s := start(t, withStore(t.TempDir(), 1<<20))
	c := s.client(s.tcp)
	do := func(call scscp.Call) scscp.Reply { return must(c.Do(t.Context(), call)) }
	if r := do(scscp.Call{Body: parse("1+1"), Return: scscp.ReturnNothing}); r.Value != nil || r.Error != nil {
		t.Errorf("nothing: %+v", r)
	}
	check(t, show(do(scscp.Call{Body: parse("1/0"), Return: scscp.ReturnCookie}).Error), "moreerrors.algorithm...")
	check(t, show(do(scscp.Call{Body: parse("1"), MinMemory: 1 << 50}).Error), "scscp1.error_memory...")
	cookie := do(scscp.Call{Body: parse("6*7"), Return: scscp.ReturnCookie}).Value
	check(t, cookie.(*openmath.Reference).Href, "scscp://"+s.tcp+"/P...")
	check(t, ask(s.client(s.tcp), scscp2("retrieve", cookie)), "42")

	_, _, reply := s.request("POST", "/eval", xml(scscp.Call{ID: "a", Body: parse("1"), DebugLevel: 1}.Object()))
	check(t, reply, `...name="info_runtime"...`)
}

func TestSessionCookies(t *testing.T) {
	s := start(t, Config{Limits: Limits{SessionStore: 1000}})
	for _, address := range []string{"ws://" + s.web, s.tcp} {
		c := s.client(address)
		cookie := must(c.Call(t.Context(), parse("scscp2.store_session(6*7)")))
		check(t, ask(c, scscp2("retrieve", cookie)), "42")
		check(t, ask(c, openmath.Call("arith1", "plus", cookie, openmath.Call("arith1", "times", cookie, cookie))), "1806")
		stranger := s.client(address)
		check(t, ask(stranger, scscp2("retrieve", cookie)), "...no stored object...")
		check(t, ask(stranger, scscp2("unbind", cookie)), "...no stored object...")
		check(t, ask(c, scscp2("unbind", cookie)), "true")
		check(t, ask(c, cookie), "...no stored object...")
		check(t, ask(c, parse("scscp2.retrieve(1)")), "...must be a cookie...")
		check(t, ask(c, parse("scscp2.store_session(1/0)")), "...division by zero...")

		foreign := must(c.Call(t.Context(), parse("scscp2.store_session(permut1.permutation(2, 1))")))
		check(t, ask(c, scscp2("retrieve", foreign)), "permut1.permutation(2, 1)")

		half := scscp2("store_session", openmath.Str(strings.Repeat("x", 500)))
		cookie = must(c.Call(t.Context(), half))
		check(t, ask(c, half), "moreerrors.limitation...full...")
		must(c.Call(t.Context(), scscp2("unbind", cookie)))
		must(c.Call(t.Context(), half))
	}
}

func TestCookiesCannotMultiplyPastTheLimits(t *testing.T) {
	s := start(t, Config{Limits: Limits{Nodes: 1000, Evaluation: phrasebook.Limits{MaxSize: 1000}}})
	c := s.client(s.tcp)
	value, err := openmath.Object(openmath.Int(1)), error(nil)
	for i := 0; i < 20 && err == nil; i++ {
		value, err = c.Call(t.Context(), scscp2("store_session", openmath.Call("nowhere1", "pair", value, value)))
	}
	if err == nil || !strings.Contains(err.Error(), "limitation") {
		t.Errorf("got %v", err)
	}
}

func TestPersistentCookies(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "not", "yet")
	first := start(t, withStore(dir, 2*blockSize))
	c := first.client("ws://" + first.web)
	cookie := must(c.Call(t.Context(), parse("scscp2.store_persistent(6*7)")))
	damaged := must(c.Call(t.Context(), parse("scscp2.store_persistent(1)"))).(*openmath.Reference)
	path := filepath.Join(dir, keyOf(damaged.Href))
	record := must(os.ReadFile(path))
	record[len(record)-6]++
	if err := os.WriteFile(path, record, 0o600); err != nil {
		t.Fatal(err)
	}

	second := start(t, withStore(dir, 2*blockSize))
	c = second.client(second.tcp)
	check(t, ask(c, scscp2("retrieve", cookie)), "42")
	check(t, ask(c, scscp2("retrieve", damaged)), "...damaged")
	check(t, ask(c, parse("scscp2.store_persistent(1)")), "...full...")
	check(t, ask(c, scscp2("unbind", cookie)), "true")
	check(t, ask(c, scscp2("retrieve", cookie)), "...no stored object...")
	must(c.Call(t.Context(), parse("scscp2.store_persistent(1)")))
	for _, href := range []string{"scscp://x/../" + keyOf(damaged.Href) + "/..", `scscp://x/P..\..\..\..\..\..\..\..\ab`, "scscp://"} {
		check(t, ask(c, scscp2("unbind", &openmath.Reference{Href: href})), "...no stored object...")
	}
}

func TestStoreOfVersion1StillOpens(t *testing.T) {
	s := start(t, withStore("testdata/store-1/objects", 1<<20))
	c := s.client(s.tcp)
	retrieve := func(key string) string {
		return ask(c, scscp2("retrieve", &openmath.Reference{Href: "scscp://127.0.0.1:26133/" + key}))
	}
	check(t, retrieve("PSAMPLEOFVERSIONONEAAAAAAAA"), show(parse(`[1267650600228229401496703205376, x + 1, "é"]`)))
	if _, err := unseal([]byte("omcas object 2\n")); err == nil || !strings.Contains(err.Error(), "later version") {
		t.Errorf("got %v", err)
	}
}

func TestGAPRefersToRingsOfEarlierMessages(t *testing.T) {
	s := start(t, Config{})
	const id = "polyring0123456789abcdef"
	square := func(ring string) string {
		c := s.scscp()
		c.send(`<OMA><OMS cd="arith1" name="power"/><OMA><OMS cd="polyd1" name="DMP"/>` + ring +
			`<OMA><OMS cd="polyd1" name="SDMP"/><OMA><OMS cd="polyd1" name="term"/><OMI>3</OMI><OMI>1</OMI></OMA></OMA></OMA><OMI>2</OMI></OMA>`)
		return summary(must(c.receive()))
	}
	reference := `<OMR href="#` + id + `" />`
	check(t, square(reference), "...has not sent to this server...")
	want := square(`<OMA id="` + id + `"><OMS cd="polyd1" name="poly_ring_d"/><OMS cd="setname1" name="Q"/><OMI>1</OMI></OMA>`)
	check(t, want, "...term(9, 2)...")
	check(t, square(reference), want)
	if _, err := (&session{server: s.Server, remote: "192.0.2.1:1"}).fetchRing(id); err == nil {
		t.Error("a client at another address can use the ring")
	}
}

func TestPyScscpGetsTheBaseOfEachSymbol(t *testing.T) {
	c := start(t, Config{}).scscp()
	for option, want := range map[string]string{"True": `cdbase="http://www.openmath.org/cd" `, "": ""} {
		c.send(xml(openmath.Attr(parse("scscp1.procedure_call(1 < 2)"),
			openmath.Pair("scscp1", "call_id", openmath.Str("a")), openmath.Pair("scscp1", "option_return_object", openmath.Str(option)))))
		check(t, string(must(c.receive())), `...<OMS `+want+`cd="logic1" name="true"/>...`)
	}
	c.send(xml(openmath.Attr(parse(`scscp1.procedure_call(scscp2.store_session(1))`), openmath.Pair("scscp1", "call_id", openmath.Str("no option")))))
	c.expect("no option: ...scscp://...")
	foreign := xml(&openmath.Symbol{CDBase: "http://example.org", CD: "a", Name: "b"})
	check(t, string(spellOutCDBase([]byte(foreign))), foreign)
}
