package doubling

import (
	"cmp"
	"slices"
)

// MaximalA4 is A4 of the whole 5N/16 design with N >= 16 runs (Chen and Cheng 2006).
func MaximalA4(runs int) int64 {
	t := int64(runs / 16)
	return (65*t*t*t - 75*t*t + 10*t) / 24
}

// BalanceIsBest reports whether Lemma 2 applies to the 5N/16 design: with this many
// columns deleted, frequencies within 1 of each other, and no others, minimise Delta_4.
func BalanceIsBest(runs, deleted int) bool { return 128*deleted <= 15*runs }

// BalancingGain is the identity behind Lemma 2: the fall in Delta_4 of the 5N/16 design
// when a deleted column moves from a group with frequency from to one with frequency to.
func BalancingGain(runs, deleted, from, to int) int64 {
	t := int64(runs / 16)
	return 12 * t * int64(from-to-1) * (3*t + 2*int64(from+to-deleted))
}

// Split is a way to share the deleted columns among the five groups of the 5N/16 design.
type Split struct {
	Frequencies []int // largest first
	Excess      int64 // its frequency term less the balanced one
}

// Splits lists the splits whose excess is at most limit, balanced first and then by
// rising excess. A limit beyond reach gives them all.
func Splits(runs, deleted int, limit int64) []Split {
	var balanced [5]int
	for i := range balanced {
		balanced[i] = (deleted + 4 - i) / 5
	}
	// Under Lemma 2 every split reaches the balanced one by moves that lower its
	// excess, so a walk outward may stop at the limit.
	monotone := BalanceIsBest(runs, deleted)
	seen := map[[5]int]bool{balanced: true}
	splits := []Split{{balanced[:], 0}}
	for next := 0; next < len(splits); next++ {
		f := [5]int(splits[next].Frequencies)
		for move := range 25 {
			from, to := move/5, move%5
			if from == to || f[from] == 0 || f[to] == runs/16 {
				continue
			}
			g := f
			g[from]--
			g[to]++
			slices.SortFunc(g[:], func(a, b int) int { return b - a })
			excess := splits[next].Excess - 2*BalancingGain(runs, deleted, f[from], f[to])/int64(3*runs)
			if !seen[g] && (excess <= limit || !monotone) {
				seen[g] = true
				splits = append(splits, Split{g[:], excess})
			}
		}
	}
	slices.SortFunc(splits[1:], func(a, b Split) int {
		return cmp.Or(cmp.Compare(a.Excess, b.Excess), slices.Compare(a.Frequencies, b.Frequencies))
	})
	return slices.DeleteFunc(splits, func(s Split) bool { return s.Excess > limit })
}
