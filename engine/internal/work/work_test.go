package work

import (
	"context"
	"errors"
	"testing"
)

// runner does its work in small steps, and then succeeds or fails.
func runner(needs Units, succeeds bool, done *Units) func(context.Context) bool {
	return func(ctx context.Context) bool {
		for ; *done < needs; *done += Million {
			if From(ctx).Spend(Million) != nil {
				return false
			}
		}
		return succeeds
	}
}

func TestBudgetsNest(t *testing.T) {
	var inner *Meter
	used := Within(t.Context(), 10, func(ctx context.Context) {
		Within(ctx, 100, func(ctx context.Context) {
			inner = From(ctx)
			if err := inner.Spend(10); err != nil {
				t.Error(err)
			}
			if err := From(Unmetered(ctx)).Spend(1000); err != nil {
				t.Error(err)
			}
			if err := inner.Spend(1); !errors.Is(err, ErrSpent) {
				t.Errorf("past the outer budget: %v", err)
			}
		})
	})
	if err := inner.Spend(1000); used != 11 || err != nil {
		t.Errorf("used %d; afterwards: %v", used, err)
	}
}

func TestRacesNest(t *testing.T) {
	var a, b, c Units
	Race(t.Context(), 0, runner(100*Million, true, &a), func(ctx context.Context) bool {
		Race(ctx, 0, runner(1000*Million, true, &b), runner(1000*Million, true, &c))
		return false
	})
	if a != 100*Million || b+c > 105*Million || min(b, c) < 45*Million {
		t.Errorf("the runners did %d, %d and %d", a, b, c)
	}
}

func TestRace(t *testing.T) {
	for _, c := range []struct {
		name                      string
		first, second             Units
		firstWorks                bool
		firstDone, secondDoneWant Units
	}{
		{"within the head start", 20, 1, true, 20, 0},
		{"the second is quicker", 1000, 8, true, 25, 8},
		{"the first is quicker", 28, 1000, true, 28, 10},
		{"the first fails", 3, 100, false, 3, 100},
	} {
		var a, b Units
		Race(t.Context(), 20*Million, runner(c.first*Million, c.firstWorks, &a), runner(c.second*Million, true, &b))
		if a != c.firstDone*Million || b != c.secondDoneWant*Million {
			t.Errorf("%s: the runners did %d and %d", c.name, a, b)
		}
	}
}
