package encoding

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	om "github.com/omcas/omcas/openmath"
)

func nestedSum(terms int) om.Object {
	var sum om.Object = om.Var("x")
	for i := 1; i < terms; i++ {
		sum = om.Call("arith1", "plus", sum, om.Int(int64(i)))
	}
	return sum
}

func doubling(o om.Object, times int) om.Object {
	for i := range times {
		o = &om.Application{ID: fmt.Sprint("d", i), Head: om.Var("f"), Args: []om.Object{o, o}}
	}
	return o
}

func expectLimit(t *testing.T, f Format, data []byte, limits om.Limits, want string) {
	t.Helper()
	var limit *om.LimitError
	if _, err := f.Decode(data, limits); !errors.As(err, &limit) || limit.Limit != want {
		t.Errorf("%s: got %v, want the %s limit", f, err, want)
	}
}

func TestALongSumNestedInPairsIsRead(t *testing.T) {
	for _, f := range readable {
		data, _ := f.Encode(nestedSum(5000))
		if o, err := f.Decode(data, om.Limits{}); err != nil || !om.Equal(o, nestedSum(5000)) {
			t.Errorf("%s: %v", f, err)
		}
	}
}

func TestDeepNestingIsRefused(t *testing.T) {
	for _, c := range []struct {
		format        Format
		start, repeat string
	}{
		{XML, "", "<OMA>"}, {XML, "", "<a>"}, {XML, `<OME><OMS cd="a" name="b"/><OMFOREIGN>`, "<a>"}, {MathML, "", "<apply>"},
		{JSON, "", `{"applicant":`}, {JSON, `{"foreign":`, "["}, {Binary, "\x18", "\x10"}, {Text, "", "("}, {Text, "", "-"}, {Text, "1", "-1"},
	} {
		expectLimit(t, c.format, []byte(c.start+strings.Repeat(c.repeat, 300_000)), om.Limits{MaxDepth: 1000}, "depth")
	}
	expectLimit(t, XML, []byte(strings.Repeat("<OMA>", 300_000)), om.Limits{}, "depth")
}

func TestLimitsCountExpandedReferences(t *testing.T) {
	deep := nestedSum(60)
	om.SetID(deep, "deep")
	twice := deep
	for range 60 {
		twice = om.App(om.Var("f"), twice)
	}
	for _, f := range readable {
		data, _ := f.Encode(doubling(om.Var("x"), 60))
		expectLimit(t, f, data, om.Limits{}, "size")
		data, _ = f.Encode(doubling(om.Str(strings.Repeat("a", 1<<20)), 12))
		expectLimit(t, f, data, om.Limits{}, "size")
		data, _ = f.Encode(om.App(deep, twice))
		expectLimit(t, f, data, om.Limits{MaxDepth: 100}, "depth")
		data, _ = f.Encode(om.App(om.Var("f"), nestedSum(40), nestedSum(40)))
		expectLimit(t, f, data, om.Limits{MaxNodes: 100}, "size")
	}
	// Binary references go by position, so every shared object can have the same ID.
	data := "\x50\x01a\x05\x01x\x11"
	for i := range 60 {
		data = "\x50\x01a" + data + "\x1e" + string(rune(i)) + "\x11"
	}
	expectLimit(t, Binary, []byte("\x58\x02\x00"+data+"\x19"), om.Limits{}, "size")
	// A chain of relations uses its middle term twice.
	expectLimit(t, MathML, []byte(strings.Repeat("<apply><eq/><cn>1</cn>", 60)+"<cn>1</cn>"+strings.Repeat("<cn>1</cn></apply>", 60)), om.Limits{}, "size")
}

func TestLongIntegers(t *testing.T) {
	n := om.BigInt(new(big.Int).Exp(big.NewInt(-7), big.NewInt(20_001), nil))
	for _, f := range readable {
		roundTrip(t, f, n)
		if data, _ := f.Encode(n); f != Binary {
			expectLimit(t, f, data, om.Limits{MaxDigits: 10_000}, "digits")
		}
	}
}

// usualMessage is an ideal-membership call with six polynomials of five terms, times the scale.
func usualMessage(scale int) om.Object {
	polynomials := om.Call("list1", "list")
	for i := range 6 * scale {
		sum := om.Call("arith1", "plus")
		for j := range 5 {
			power := om.Call("arith1", "power", om.Var(fmt.Sprint("x", j)), om.Int(2))
			sum.Args = append(sum.Args, om.Call("arith1", "times", om.Int(int64(i%9+j)), power))
		}
		polynomials.Args = append(polynomials.Args, sum)
	}
	return om.Call("polygb2", "extended_in", om.Call("list1", "list"), polynomials, om.Call("list1", "list", om.Var("x0")))
}

// BenchmarkGrowth shows that decoding and encoding are linear: MB/s stays level as the message grows.
func BenchmarkGrowth(b *testing.B) {
	for _, f := range readable {
		for _, scale := range []int{1, 10, 100} {
			o := usualMessage(scale)
			data, _ := f.Encode(o)
			b.Run(fmt.Sprintf("%s/decode/x%d", f, scale), func(b *testing.B) {
				b.SetBytes(int64(len(data)))
				for b.Loop() {
					if _, _, err := Decode(data, om.Limits{}); err != nil {
						b.Fatal(err)
					}
				}
			})
			b.Run(fmt.Sprintf("%s/encode/x%d", f, scale), func(b *testing.B) {
				b.SetBytes(int64(len(data)))
				for b.Loop() {
					if _, err := f.Encode(o); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
