// Package cd knows which symbols exist: those of the standard content dictionaries, of omcas's own, and of any .ocd
// files that a user adds.
package cd

import (
	"strconv"

	"github.com/omcas/omcas/openmath"
)

// Dictionary is a content dictionary. The standard ones are built in without their text and examples.
type Dictionary struct {
	Name string
	// Base is the dictionary's cdbase; empty means openmath.DefaultCDBase.
	Base              string
	Description       string
	Status            string
	Version, Revision int
	Symbols           []*Symbol
	// Faults tells of the examples, properties and signatures in the file that are not well-formed objects.
	Faults []error
}

// Symbol is the definition of a symbol.
type Symbol struct {
	CD, Name string
	Role     Role
	// Signature is nil for a symbol that is not applied, or whose signature is not known.
	Signature   *Signature
	Description string
	// Comments are the properties in words (CMP), and Properties the formal ones (FMP).
	Comments   []string
	Properties []openmath.Object
	Examples   []openmath.Object
}

// Role is the place in an object that a symbol is meant for.
type Role string

// The roles. A symbol with NoRole may stand anywhere.
const (
	NoRole              Role = ""
	Application         Role = "application"
	Constant            Role = "constant"
	Binder              Role = "binder"
	Attribution         Role = "attribution"
	SemanticAttribution Role = "semantic-attribution"
	Error               Role = "error"
)

// Signature is the number of arguments that a symbol takes. A MaxArgs of -1 means any number.
type Signature struct{ MinArgs, MaxArgs int }

// Accepts reports whether the symbol takes n arguments.
func (s Signature) Accepts(n int) bool { return n >= s.MinArgs && (s.MaxArgs < 0 || n <= s.MaxArgs) }

// String returns words such as "2 arguments" or "1 or more arguments".
func (s Signature) String() string {
	least := strconv.Itoa(s.MinArgs)
	switch {
	case s.MaxArgs < 0 && s.MinArgs == 0:
		return "any number of arguments"
	case s.MaxArgs < 0:
		return least + " or more arguments"
	case s.MaxArgs != s.MinArgs:
		return least + " to " + strconv.Itoa(s.MaxArgs) + " arguments"
	case s.MinArgs == 1:
		return "1 argument"
	}
	return least + " arguments"
}

// Symbol returns the definition of name, or nil.
func (d *Dictionary) Symbol(name string) *Symbol {
	for _, s := range d.Symbols {
		if s.Name == name {
			return s
		}
	}
	return nil
}
