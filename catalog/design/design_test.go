package design_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"minab/catalog/design"
	. "minab/internal/testkit"
)

func designs(maxBasic, maxAdded int) *rapid.Generator[design.Design] {
	return rapid.Custom(func(t *rapid.T) design.Design {
		runs := 1 << rapid.IntRange(2, maxBasic).Draw(t, "basic")
		generators := rapid.SliceOfN(rapid.IntRange(3, runs-1), 0, maxAdded).Draw(t, "generators")
		slices.Sort(generators)
		return Design(runs, slices.DeleteFunc(slices.Compact(generators), func(g int) bool { return g&(g-1) == 0 })...)
	})
}

func TestPatternCountsTheWords(t *testing.T) {
	Property(t, func(t *rapid.T) {
		columns := rapid.SliceOfN(rapid.IntRange(0, 31), 0, 13).Draw(t, "columns")
		want := make([]int, len(columns)+1)
		for subset := range 1 << len(columns) {
			product := 0
			for i, c := range columns {
				product ^= c * (subset >> i & 1)
			}
			if product == 0 {
				want[bits.OnesCount(uint(subset))]++
			}
		}
		if got := design.PatternOf(32, columns); fmt.Sprint(got) != fmt.Sprint(want[1:]) {
			t.Fatalf("got %v, want %v", got, want[1:])
		}
		terms := rapid.IntRange(0, 15).Draw(t, "terms")
		if got := design.Leading(32, columns, terms); fmt.Sprint(got) != fmt.Sprint(append(want[1:], make([]int, 15)...)[:terms]) {
			t.Fatalf("the first %d terms are %v, of %v", terms, got, want[1:])
		}
	})
}

func TestCountsSumToAllWords(t *testing.T) {
	Property(t, func(t *rapid.T) {
		d := designs(10, 300).Draw(t, "design")
		sum := big.NewInt(1)
		for _, a := range d.Pattern() {
			sum.Add(sum, a)
		}
		if want := new(big.Int).Lsh(big.NewInt(1), uint(d.Factors()-d.Basic())); sum.Cmp(want) != 0 {
			t.Fatalf("1 + the sum is %s, want %s", sum, want)
		}
	})
}

func TestRelabellingKeepsThePattern(t *testing.T) {
	Property(t, func(t *rapid.T) {
		d := designs(9, 60).Draw(t, "design")
		columns := d.Columns()
		for range 20 { // add one coordinate to another
			from, to := rapid.IntRange(0, d.Basic()-1).Draw(t, "from"), rapid.IntRange(0, d.Basic()-1).Draw(t, "to")
			for i, c := range columns {
				if from != to {
					columns[i] ^= c >> from & 1 << to
				}
			}
		}
		moved := Must(design.FromColumns(d.Runs(), rapid.Permutation(columns).Draw(t, "order")))
		if moved.Pattern().Compare(d.Pattern()) != 0 || !slices.Equal(moved.AliasLengths(), d.AliasLengths()) {
			t.Fatalf("%v became %v", d.Pattern(), moved.Pattern())
		}
	})
}

func TestCSVReadsBackToThePattern(t *testing.T) {
	Property(t, func(t *rapid.T) {
		d := designs(7, 70).Draw(t, "design")
		rows := Must(csv.NewReader(bytes.NewReader(d.CSV("-1"))).ReadAll())[1:]
		columns := make([]int, d.Factors())
		for factor := range columns {
			for basic := 1; basic < len(rows); basic *= 2 {
				if rows[basic][factor] != rows[0][factor] {
					columns[factor] |= basic
				}
			}
			for run, row := range rows {
				if (row[factor] == rows[0][factor]) != (bits.OnesCount(uint(run&columns[factor]))%2 == 0) || rows[len(rows)-1][factor] != "1" {
					t.Fatalf("factor %d is no product of basic factors in run %d", factor, run)
				}
			}
		}
		if got := design.PatternOf(len(rows), columns); got.Compare(d.Pattern()) != 0 {
			t.Fatalf("got %v, want %v", got, d.Pattern())
		}
	})
}

func TestAliasesMatchAListOfPairs(t *testing.T) {
	Property(t, func(t *rapid.T) {
		d := designs(7, 20).Draw(t, "design")
		columns, pairs := d.Columns(), map[int]int{}
		for i, a := range columns {
			for _, b := range columns[:i] {
				pairs[a^b]++
			}
		}
		lengths, alone := make([]int, len(columns)), 0
		for column, count := range pairs {
			if lengths[count-1]++; count == 1 && !slices.Contains(columns, column) {
				alone++
			}
		}
		got := d.AliasLengths()
		if !slices.Equal(append(got, make([]int, len(columns)-len(got))...), lengths) || design.ClearInteractions(d.Runs(), columns) != alone {
			t.Fatalf("got %v and %d clear, want %v and %d", got, design.ClearInteractions(d.Runs(), columns), lengths, alone)
		}
	})
}

func TestSpelling(t *testing.T) {
	var many []int
	for g := 3; len(many) < 45; g++ {
		if g&(g-1) != 0 {
			many = append(many, g)
		}
	}
	for got, want := range map[string]string{
		string(Design(4, 3).CSV("-1")):                     "A,B,C\n-1,-1,1\n1,-1,-1\n-1,1,-1\n1,1,1\n",
		string(Design(4, 3).CSV("0")):                      "A,B,C\n0,0,1\n1,0,0\n0,1,0\n1,1,1\n",
		Design(256, 255).Words()[0]:                        "J = ABCDEFGH",
		Design(64, many...).Words()[1]:                     "F8 = F1*F3",
		strings.Join(design.FactorNames(50)[31:35], ""):    "ghjk",
		design.Roman(4) + design.Roman(9):                  "IVIX",
		string(Must(json.Marshal(Design(4, 3).Pattern()))): `["0","0","1"]`,
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestBadGeneratorsAreRefused(t *testing.T) {
	for _, c := range [][]int{{12, 7}, {8, 8}, {8, 0}, {8, 4}, {8, 7, 3}, {8, 3, 3}} {
		if _, err := design.New(c[0], c[1:]); err == nil {
			t.Errorf("%d runs with generators %v passed", c[0], c[1:])
		}
	}
	for _, columns := range [][]int{{1, 2, 3}, {1, 2, 4, 4}, {0, 1, 2, 4}} {
		if _, err := design.FromColumns(8, columns); err == nil {
			t.Errorf("columns %v passed", columns)
		}
	}
}
