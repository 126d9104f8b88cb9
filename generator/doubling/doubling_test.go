package doubling_test

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"minab/catalog/design"
	"minab/generator/doubling"
	. "minab/internal/testkit"
)

func parent(name string, runs int) doubling.Parent { return Must(doubling.Named(name, runs)) }

func anyParent(t *rapid.T, resolutionIV bool) doubling.Parent {
	runs := 32 << rapid.IntRange(0, 3).Draw(t, "doublings")
	parents := []doubling.Parent{parent("5N/16", runs), parent("9N/32", runs), parent("even", runs), Must(doubling.Doubles(Design(32, 7, 27), runs))}
	if !resolutionIV {
		parents = append(parents, parent("saturated", runs), Must(doubling.Doubles(Design(8, 3, 5), runs)))
	}
	return rapid.SampledFrom(parents).Draw(t, "parent")
}

func someColumns(t *rapid.T, p doubling.Parent, least, most int) []int {
	return rapid.Permutation(p.Columns()).Draw(t, "columns")[:rapid.IntRange(least, most).Draw(t, "count")]
}

func a4(runs int, columns []int) int64 { return design.Leading(runs, columns, 4).A(4).Int64() }

func directMoment(runs int, columns []int, k int) *big.Rat {
	sum := new(big.Int)
	for _, s := range design.RowSums(runs, columns) {
		sum.Add(sum, new(big.Int).Exp(big.NewInt(int64(len(columns)-s)/2), big.NewInt(int64(k)), nil))
	}
	return new(big.Rat).SetInt(sum)
}

func TestLemma1(t *testing.T) {
	Property(t, func(t *rapid.T) {
		p := anyParent(t, false)
		columns, k := someColumns(t, p, 1, p.Factors()), rapid.IntRange(1, 9).Draw(t, "k")
		if got, want := doubling.Moment(p.Runs(), len(columns), design.PatternOf(p.Runs(), columns), k), directMoment(p.Runs(), columns, k); got.Cmp(want) != 0 {
			t.Fatalf("got %s, want %s", got, want)
		}
	})
}

func TestTheorem1(t *testing.T) {
	Property(t, func(t *rapid.T) {
		p := anyParent(t, false)
		deleted := someColumns(t, p, 0, p.Factors())
		got, err := p.ProjectionPattern(p.Frequencies(deleted), design.PatternOf(p.Runs(), deleted), 9)
		if want := design.Leading(p.Runs(), p.Complement(deleted), 9); err != nil || got.Compare(want) != 0 {
			t.Fatalf("got %v (%v), want %v", got, err, want)
		}
	})
}

func TestCorollary1(t *testing.T) {
	Property(t, func(t *rapid.T) {
		p := anyParent(t, true)
		deleted := someColumns(t, p, 0, p.Factors())
		f, runs, m := p.Frequencies(deleted), int64(p.Runs()), int64(p.Factors())
		if got, want := a4(p.Runs(), deleted)+p.FrequencyTerm(f), a4(p.Runs(), p.Complement(deleted)); got != want {
			t.Fatalf("A4 is %d, want %d", got, want)
		}
		n := m - int64(len(deleted))
		for k, want := range []*big.Rat{new(big.Rat), big.NewRat(runs*(2*n-m), 4), big.NewRat(3*runs*n*(2*n-m), 8)} {
			if got := p.Delta(f, k+1); got.Cmp(want) != 0 {
				t.Fatalf("Delta_%d is %s, want %s", k+1, got, want)
			}
		}
	})
}

// compositions calls visit with every way to write total as parts of at most limit.
func compositions(parts, total, limit int, prefix []int, visit func([]int)) {
	if len(prefix) == parts {
		if total == 0 {
			visit(prefix)
		}
		return
	}
	for f := range min(total, limit) + 1 {
		compositions(parts, total-f, limit, append(prefix, f), visit)
	}
}

func TestLemma2AndSplits(t *testing.T) {
	for _, runs := range []int{32, 64, 128} {
		p := parent("5N/16", runs)
		for deleted := range p.Factors() / 2 {
			excess, balanced := map[string]int64{}, p.FrequencyTerm(p.Balanced(deleted))
			compositions(5, deleted, p.Copies(), nil, func(f []int) {
				if !slices.IsSortedFunc(f, func(a, b int) int { return b - a }) {
					return
				}
				excess[fmt.Sprint(f)] = p.FrequencyTerm(f) - balanced
				if doubling.BalanceIsBest(runs, deleted) && (excess[fmt.Sprint(f)] > 0) != (f[0]-f[4] > 1) {
					t.Errorf("%d runs: %v has excess %d", runs, f, excess[fmt.Sprint(f)])
				}
				if f[0] > f[4] {
					gain := p.Delta(f, 4)
					gain.Sub(gain, p.Delta([]int{f[0] - 1, f[1], f[2], f[3], f[4] + 1}, 4))
					if want := doubling.BalancingGain(runs, deleted, f[0], f[4]); gain.Cmp(big.NewRat(want, 1)) != 0 {
						t.Errorf("%d runs: balancing %v gains %s, not %d", runs, f, gain, want)
					}
				}
			})
			for _, limit := range []int64{0, 7, 40, math.MaxInt64} {
				want, got := map[string]int64{}, map[string]int64{}
				for f, e := range excess {
					if e <= limit {
						want[f] = e
					}
				}
				for _, split := range doubling.Splits(runs, deleted, limit) {
					got[fmt.Sprint(split.Frequencies)] = split.Excess
				}
				if fmt.Sprint(got) != fmt.Sprint(want) {
					t.Errorf("%d runs less %d, to %d: got %v, want %v", runs, deleted, limit, got, want)
				}
			}
		}
	}
	// The paper's example of Lemma 2 failing outside its range.
	if p := parent("5N/16", 64); doubling.BalanceIsBest(64, 8) || p.Delta([]int{2, 2, 2, 1, 1}, 4).Cmp(p.Delta([]int{2, 2, 2, 2, 0}, 4)) != 0 {
		t.Error("at 64 runs less 8, the two splits should tie")
	}
}

func TestLemma3(t *testing.T) {
	p := parent("9N/32", 256)
	if got := design.PatternOf(32, p.Base()); fmt.Sprint(got) != "[0 0 0 7 7 0 0 0 1]" {
		t.Fatalf("the base has pattern %v", got)
	}
	for deleted := range 8 {
		var least *big.Rat
		var allowed bool
		compositions(9, deleted, p.Copies(), nil, func(f []int) {
			if delta := p.Delta(f, 4); least == nil || delta.Cmp(least) < 0 {
				least, allowed = delta, doubling.NineMayBeLeast([9]int(f))
			} else if delta.Cmp(least) == 0 {
				allowed = allowed && doubling.NineMayBeLeast([9]int(f))
			}
		})
		bound, ok := doubling.NineDelta(256, p.Factors()-deleted)
		if order := least.Cmp(bound); !ok || !allowed || order < 0 || (order == 0) != (deleted%7 == 0) {
			t.Errorf("less %d: the least Delta_4 is %s, the bound %s, and (a) holds: %v", deleted, least, bound, allowed)
		}
	}
	if doubling.NineMayBeLeast([9]int{7: 1}) || doubling.NineMayBeLeast([9]int{2}) {
		t.Error("Lemma 3(a) should rule these out")
	}
}

func TestLowerBoundsHold(t *testing.T) {
	Property(t, func(t *rapid.T) {
		runs := 64 << rapid.IntRange(0, 3).Draw(t, "doublings")
		nine := someColumns(t, parent("9N/32", runs), 15*runs/64, 9*runs/32)
		if bound, ok := doubling.NineA4(runs, len(nine)); !ok || bound > a4(runs, nine) {
			t.Fatalf("Lemma 4 gives %d (%v) against %d", bound, ok, a4(runs, nine))
		}
		even := someColumns(t, parent("even", runs), 1, runs/2)
		if bound := doubling.EvenA4(runs, len(even)); bound > a4(runs, even) {
			t.Fatalf("Lemma 6 gives %d against %d", bound, a4(runs, even))
		}
	})
}

func TestThePapersFigures(t *testing.T) {
	for runs := 32; runs <= 4096; runs *= 2 {
		nine, _ := doubling.NineA4(runs, 9*runs/32)
		for name, got := range map[string]int64{"5N/16": doubling.MaximalA4(runs), "even": doubling.EvenA4(runs, runs/2), "9N/32": nine} {
			if want := a4(runs, parent(name, runs).Columns()); got != want {
				t.Errorf("the whole %s design with %d runs: the formula gives A4 = %d, want %d", name, runs, got, want)
			}
		}
		for factors := runs/4 + 1; factors <= 5*runs/16; factors++ { // Lemmas 6 and 7
			nine, applies := doubling.NineA4(runs, factors)
			if ceiling := doubling.GuaranteedA4(runs, factors); ceiling >= doubling.EvenA4(runs, factors) || applies && ceiling >= nine {
				t.Errorf("%d runs, %d factors: Corollary 2 does not beat the rivals", runs, factors)
			}
		}
	}
}

func TestLemma5(t *testing.T) {
	Property(t, func(t *rapid.T) {
		p := parent("5N/16", 64)
		columns := someColumns(t, p, 8, p.Factors())
		factors, words := len(columns), a4(64, columns)
		for len(columns) > 4 { // delete a factor that is in the most words
			var best []int
			for i := range columns {
				if rest := slices.Delete(slices.Clone(columns), i, i+1); best == nil || a4(64, rest) < a4(64, best) {
					best = rest
				}
			}
			columns = best
			left := a4(64, columns)
			if left > doubling.ProjectionBound(words, 4, factors, len(columns)) || doubling.ExtensionBound(left, 4, len(columns), factors) > words {
				t.Fatalf("%d words on %d factors left %d on %d", words, factors, left, len(columns))
			}
		}
	})
	if got := [2]int64{doubling.ProjectionBound(14, 4, 8, 7), doubling.ExtensionBound(3, 4, 6, 8)}; got != [2]int64{7, 14} {
		t.Errorf("the bounds are sharp for 16 runs, but give %v", got)
	}
}

func TestLocateFindsAnEquivalentComplement(t *testing.T) {
	Property(t, func(t *rapid.T) {
		p := parent(rapid.SampledFrom([]string{"5N/16", "even"}).Draw(t, "parent"), 32<<rapid.IntRange(0, 4).Draw(t, "doublings"))
		deleted := someColumns(t, p, 0, 3*p.Runs()/64)
		d := Must(design.FromColumns(p.Runs(), p.Complement(deleted)))
		found, ok := p.Locate(d)
		if !ok || len(found) != len(deleted) || design.PatternOf(p.Runs(), p.Complement(found)).Compare(d.Pattern()) != 0 ||
			design.PatternOf(p.Runs(), found).Compare(design.PatternOf(p.Runs(), deleted)) != 0 {
			t.Fatalf("deleted %v, found %v (%v)", deleted, found, ok)
		}
	})
	if _, ok := parent("5N/16", 64).Locate(Must(design.FromColumns(64, parent("9N/32", 64).Columns()))); ok {
		t.Error("the 9N/32 design is maximal, so it lies in no other")
	}
}
