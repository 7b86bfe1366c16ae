// Package openmath is the OpenMath 2 object model and its XML encoding.
//
// Objects are pointers and are treated as immutable once built. Sharing is pointer identity: a decoder resolves every
// reference within a message to the object it names, and an encoder writes a second occurrence of an object that has an
// ID as a reference. Code that walks objects therefore never meets an internal reference.
package openmath

import "math/big"

// DefaultCDBase is the base of the standard content dictionaries. A Symbol holds it as the empty string.
const DefaultCDBase = "http://www.openmath.org/cd"

// Object is one of *Integer, *Float, *String, *Bytes, *Symbol, *Variable, *Application, *Binding, *Attribution,
// *Error, *Foreign and *Reference.
type Object interface {
	id() *string
}

// Integer is an integer of any size (OMI).
type Integer struct {
	ID    string
	Value *big.Int
}

// Float is an IEEE 754 double (OMF).
type Float struct {
	ID    string
	Value float64
}

// String is Unicode text (OMSTR).
type String struct {
	ID    string
	Value string
}

// Bytes is a byte array (OMB).
type Bytes struct {
	ID    string
	Value []byte
}

// Symbol is a name defined by a content dictionary (OMS).
type Symbol struct {
	ID string
	// CDBase is the symbol's own or inherited base; empty means DefaultCDBase.
	CDBase   string
	CD, Name string
}

// Variable is a named variable (OMV).
type Variable struct {
	ID   string
	Name string
}

// Application applies Head to Args (OMA).
type Application struct {
	ID   string
	Head Object
	Args []Object
}

// Binding binds Vars in Body (OMBIND). Each of Vars is a *Variable, or an *Attribution around one.
type Binding struct {
	ID     string
	Binder Object
	Vars   []Object
	Body   Object
}

// Attribution attaches one or more attributes to Body (OMATTR).
type Attribution struct {
	ID    string
	Attrs []Attribute
	Body  Object
}

// Attribute is one key and value of an Attribution.
type Attribute struct {
	Key   *Symbol
	Value Object
}

// Error reports a failure named by Symbol (OME).
type Error struct {
	ID     string
	Symbol *Symbol
	Args   []Object
}

// Foreign is content that is not OpenMath (OMFOREIGN). It stands only as an attribute's value or an error's argument.
type Foreign struct {
	ID       string
	Encoding string
	// Content is XML markup if it holds an element and is well formed, and plain text otherwise.
	Content string
}

// Reference names an object outside the message (OMR), such as an SCSCP cookie. It is never fetched.
type Reference struct {
	ID   string
	Href string
}

func (o *Integer) id() *string     { return &o.ID }
func (o *Float) id() *string       { return &o.ID }
func (o *String) id() *string      { return &o.ID }
func (o *Bytes) id() *string       { return &o.ID }
func (o *Symbol) id() *string      { return &o.ID }
func (o *Variable) id() *string    { return &o.ID }
func (o *Application) id() *string { return &o.ID }
func (o *Binding) id() *string     { return &o.ID }
func (o *Attribution) id() *string { return &o.ID }
func (o *Error) id() *string       { return &o.ID }
func (o *Foreign) id() *string     { return &o.ID }
func (o *Reference) id() *string   { return &o.ID }

// ID returns the name under which o can be shared, or the empty string.
func ID(o Object) string { return *o.id() }

// SetID names an object that is still being built.
func SetID(o Object, id string) { *o.id() = id }

// Is reports whether s is the symbol cd.name under the default base.
func (s *Symbol) Is(cd, name string) bool { return s.Name == name && s.CD == cd && s.CDBase == "" }

// String returns "cd.name".
func (s *Symbol) String() string { return s.CD + "." + s.Name }

// Get returns the value of the last attribute with the key cd.name, or nil.
func (a *Attribution) Get(cd, name string) Object {
	for i := len(a.Attrs) - 1; i >= 0; i-- {
		if a.Attrs[i].Key.Is(cd, name) {
			return a.Attrs[i].Value
		}
	}
	return nil
}
