// Package discovery lists what holds in a figure beyond what its construction says.
//
// It draws a few figures near the drawing, and groups the points and lines that are in special position in all of them
// (survey.go). What the construction says in so many words is kept in union-find structures (known.go), and a group is
// reported only if it joins something new (facts.go, constants.go). Each fact is then tested modulo a prime, and proved.
//
// Finding conjectures on numerical figures and proving them afterwards is also the plan of Kovács and Yu's Discover
// command in GeoGebra Discovery.
package discovery
