package main

import (
	"testing"

	"github.com/chromedp/chromedp"
)

// holdProofs keeps back each call for a certificate, and counts the cancellations.
const holdProofs = `(() => {
	const send = WebSocket.prototype.send;
	Object.assign(window, {held: 0, cancelled: 0, release: () => (WebSocket.prototype.send = send)});
	WebSocket.prototype.send = function (text) {
		if (text.includes('terminate')) cancelled++;
		else if (text.includes('"explain"')) held++;
		else send.call(this, text);
	};
	return true;
})()`

func (s site) testOffline(t *testing.T) {
	relay := startRelay(t, s.host)
	b := s.visit(t, "http://"+relay.Addr().String())
	b.expectVerdict("True", "certified")
	b.await(holdProofs)
	b.claim("Concyclic", "P", "D", "B", "F")
	b.expectVerdict("Probably true", "probable")
	b.press(".claim.shown .progress button", "Stop")
	b.await("cancelled === 1")
	b.expectVerdict("Probably true", "probable")
	b.press(".claim.shown .progress button", "Resume")
	b.await("held === 2 && release()")

	relay.setCut(true)
	b.expect("#banner", "does not answer")
	evaluate[float64](b, "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))") // the figure makes room
	to := b.at("C").plus(60, 30)
	b.drag(b.at("C"), to)
	b.expectAt("C", to)
	b.claim("Concyclic", "P", "E", "A", "F")
	b.expect(".claim.shown .progress", "Testing")
	relay.setCut(false)
	b.expectNone("#banner")
	b.await("document.querySelectorAll('.claim.holds .certified').length === 3")
}

func (s site) testToken(t *testing.T) {
	const token = "a/b+c=" // not fit for a subprotocol
	host := startServe(t, "--token="+token).host()
	b := s.visit(t, "http://"+host+"/#token=wrong")
	b.expect("#banner", "refused")
	b.await("location.hash === ''")
	b.fill("#token", token)
	b.press("#banner button", "Connect")
	b.expectVerdict("True", "certified")
	b.do(chromedp.Reload())
	b.expectVerdict("True", "certified")
}
