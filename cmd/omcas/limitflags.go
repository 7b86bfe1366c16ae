package main

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"time"
)

// The flags of limits take only positive values: 0 could mean "none allowed", "no limit" or "the default".
var errNotPositive = errors.New("must be more than 0")

// A byteSize is a flag such as 65536, 64KiB, 16M or 2GB. All units are powers of 1024.
type byteSize int64

var sizeUnits = [...]string{"", "K", "M", "G", "T"}

func (s *byteSize) Type() string { return "size" }

func (s *byteSize) String() string {
	n, unit := int64(*s), 0
	for n != 0 && n%1024 == 0 && unit+1 < len(sizeUnits) {
		n, unit = n/1024, unit+1
	}
	if unit == 0 {
		return strconv.FormatInt(n, 10)
	}
	return strconv.FormatInt(n, 10) + sizeUnits[unit] + "iB"
}

func (s *byteSize) Set(text string) error {
	text, scale := strings.TrimSuffix(strings.ToUpper(text), "B"), 1.0
	for i, unit := range sizeUnits[1:] {
		if number, ok := strings.CutSuffix(strings.TrimSuffix(text, "I"), unit); ok {
			text, scale = number, math.Pow(1024, float64(i+1))
			break
		}
	}
	n, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if n *= scale; err != nil || math.IsNaN(n) || n > 1<<58 {
		return errors.New("expected a size such as 65536, 64KiB, 16MiB or 2GiB")
	} else if n < 1 {
		return errNotPositive
	}
	*s = byteSize(n)
	return nil
}

type positiveInt int

func (n *positiveInt) Type() string   { return "int" }
func (n *positiveInt) String() string { return strconv.Itoa(int(*n)) }

func (n *positiveInt) Set(text string) error {
	value, err := strconv.ParseInt(text, 10, 32)
	if err != nil {
		return errors.New("expected a whole number below 2^31")
	} else if value <= 0 {
		return errNotPositive
	}
	*n = positiveInt(value)
	return nil
}

type positiveDuration time.Duration

func (d *positiveDuration) Type() string   { return "duration" }
func (d *positiveDuration) String() string { return time.Duration(*d).String() }

func (d *positiveDuration) Set(text string) error {
	value, err := time.ParseDuration(text)
	if err != nil {
		return errors.New("expected a duration such as 500ms, 10s or 2m")
	} else if value <= 0 {
		return errNotPositive
	}
	*d = positiveDuration(value)
	return nil
}
