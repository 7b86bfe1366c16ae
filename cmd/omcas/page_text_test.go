package main

import (
	"testing"

	"github.com/chromedp/chromedp"
)

func (s site) testText(t *testing.T) {
	b := s.open(t)
	b.press("#tab-text", "")
	b.press("#run", "")
	b.expect("#results .holds[data-state=done] .conditions", "a≠0")
	b.expect("#results .fails[data-state=done] .values math", "")
	b.expectNone("#messages")
	b.press("#show-messages", "")
	b.expect("#messages .sent", "directives1")
	b.expect("#messages .received", "procedure_completed")

	b.press("#examples button", "OpenMath")
	b.expect("#results .equation", "(x−1)(x+1)")
	b.press("#examples button", "Popcorn")
	b.expect("#results .equation", "[")
	b.fill("#source", "theorem slip\ngiven x = <b>\nshow x = 1")
	b.press("#run", "")
	b.expect("#results .fails", "text:2:")
	b.do(chromedp.Reload())
	b.await("document.querySelector('#source').value.startsWith('theorem slip')")

	b.press("#examples button", "Construction")
	b.press("#results .holds[data-state=done] button", "Draw it")
	b.expect(".claim.shown h3", "A, B, C and K are concyclic")
	b.expectVerdict("True", "certified")
}
