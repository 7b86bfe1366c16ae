package main

import "strings"

// withFlagHints adds to a message of the library the flag that helps. The library names none, because its messages also
// reach the page and other clients.
var withFlagHints = strings.NewReplacer(
	"<goal>:1:", "--show:1:",
	`end it like "? perp a b c d"`, `end it like "? perp a b c d", or give --show`,
	"no thesis: give one in the assertion", "no thesis: give one in the assertion, or as in --show 'perp A B C D'",
	"the attribute prover1.exact", "the attribute prover1.exact, or prove it with --exact",
).Replace
