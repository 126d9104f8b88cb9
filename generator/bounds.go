package generator

import (
	"fmt"
	"math"
	"math/big"

	"minab/catalog"
	"minab/catalog/design"
	"minab/catalog/records"
	"minab/generator/doubling"
	"minab/generator/internal/bound"
	"minab/generator/internal/prove"
)

// lower is a lower bound on one word count, and where it comes from.
type lower struct {
	value  *big.Int
	method string
	entry  string // the proved entry that it rests on, if any
}

func (l *lower) raise(value int64, method, entry string) {
	if v := big.NewInt(value); v.Cmp(l.value) > 0 {
		*l = lower{v, method, entry}
	}
}

// firstOpen finds the first count of a design that no bound shows
// to be the least possible, and the best bound on it. If the bounds settle the whole
// pattern, it returns the count that decides that, and the bound is met.
func firstOpen(set *records.Set, cell catalog.Cell, pattern design.Pattern) (length int, best lower) {
	resolution := pattern.Resolution()
	even := cell.Band() == catalog.BandEven && resolution > 3 // there, resolution IV implies even
	for length = resolution; ; length++ {
		best = lower{value: new(big.Int), method: "the moments give nothing higher"}
		if !even || length%2 == 0 {
			value, sharp := bound.Moments(cell.Runs, cell.Factors, pattern, length, even)
			if value.Sign() >= 0 {
				best = lower{value: value, method: "moments of the row sums"}
			}
			if sharp && value.Cmp(pattern.A(length)) == 0 {
				return length, best
			}
		}
		if length == resolution && length > 3 {
			raiseFromProved(set, cell, length, &best)
		}
		if best.value.Cmp(pattern.A(length)) != 0 || length == cell.Factors {
			return length, best
		}
	}
}

// nearestProved returns the nearest proved record in the cell's band whose design, or
// complement where the band has them, is smaller.
func nearestProved(set *records.Set, cell catalog.Cell) (records.Record, bool) {
	step := -1
	if home(cell).Complement {
		step = 1
	}
	for band := cell.Band(); ; {
		if cell.Factors += step; cell.Band() != band || cell.Factors <= cell.Basic() {
			return records.Record{}, false
		}
		if r, ok := set.Current(cell); ok && len(r.Proofs) > 0 {
			return r, true
		}
	}
}

// raiseFromProved carries what is proved for a smaller design, or a smaller complement, to this cell.
func raiseFromProved(set *records.Set, cell catalog.Cell, length int, best *lower) {
	where := home(cell)
	near, found := nearestProved(set, cell)
	var smaller []int
	if found {
		smaller, found = where.set(near.Design)
	}
	leading := design.Leading(cell.Runs, smaller, length)
	words, size := leading.A(length).Int64(), where.size(cell.Factors)
	switch {
	case cell.Band() == catalog.BandTheorem4:
		raiseByGroups(where.Parent, size, near.ID, where.Parent.Balanced(len(smaller)), words, best)
	case !found || leading.Resolution() != length:
	case where.Complement:
		term := where.Parent.FrequencyTerm([]int{size})
		best.raise(term+doubling.ExtensionBound(words, length, len(smaller), size), "Lemma 5 on the complement of a proved cell", near.ID)
	default:
		best.raise(doubling.ExtensionBound(words, length, len(smaller), size), "Lemma 5 from a proved cell", near.ID)
	}
}

// raiseByGroups bounds A4 in the Theorem 4 range by Corollary 1: the least, over the
// frequencies, of their term plus a bound on the complement's A4.
func raiseByGroups(parent doubling.Parent, deleted int, provedID string, proved []int, words int64, best *lower) {
	relaxed := func(f []int) int64 { return prove.LeastA4(parent.Copies(), f) }
	thinned := func(f []int) int64 { return bound.Thinned(f, proved, words) }
	balanced := parent.Balanced(deleted)
	least := int64(math.MaxInt64)
	for _, split := range doubling.Splits(parent.Runs(), deleted, max(relaxed(balanced), thinned(balanced))) {
		least = min(least, split.Excess+max(relaxed(split.Frequencies), thinned(split.Frequencies)))
	}
	method := "Corollary 1, and averaging from a proved complement"
	if thinned(balanced) <= relaxed(balanced) {
		method, provedID = "Corollary 1, and moments of the complement's groups", ""
	}
	best.raise(parent.FrequencyTerm(balanced)+least, method, provedID)
}

// addBound gives an unproved entry its bound, as a field and as a step of evidence.
func addBound(e *catalog.Entry, length int, best lower) error {
	gap := new(big.Int).Sub(e.Pattern.A(length), best.value)
	if gap.Sign() < 0 {
		return fmt.Errorf("%s has A%d = %s, below the bound of %s by %s: a recorded proof is false", e.ID, length, e.Pattern.A(length), best.value, best.method)
	}
	e.Bound = &catalog.Bound{Length: length, Value: best.value.String(), Gap: gap.String(), Method: best.method}
	text := fmt.Sprintf("The counts before A%[1]d cannot be lowered. Any design that is as good has A%[1]d of at least %[2]s (%[3]s). This one has %[4]s, a gap of %[5]s.",
		length, best.value, best.method, e.Pattern.A(length), gap)
	if gap.Sign() == 0 {
		text += " Meeting this bound fixes the rest of the pattern. No enumeration has run for the cell, so its status stays best-known."
	}
	e.Evidence = append(e.Evidence, catalog.Step{Kind: catalog.StepBound, Entry: best.entry, Text: text})
	return nil
}
