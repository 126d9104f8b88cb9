package bound

import "math/big"

// Thinned bounds A4 of a complement in the 5N/16 design with these frequencies, given
// that every complement with the smaller frequencies has at least so many words.
//
// Thin the five groups at random to the smaller frequencies, in a random order. A word
// is two columns in each of two groups, or four in one, and survives with a
// probability that the smallest group bounds. The expected survivors are at least words.
// Both lists are largest first. It returns 0 unless the thinning is possible.
func Thinned(frequencies, smaller []int, words int64) int64 {
	for i, f := range frequencies {
		if f < smaller[i] {
			return 0
		}
	}
	least := frequencies[4]
	if least < max(4, smaller[0]) {
		return words
	}
	falling := func(x, k int) int64 {
		product := int64(1)
		for i := range k {
			product *= int64(x - i)
		}
		return product
	}
	var across, within int64
	for i, a := range smaller {
		within += falling(a, 4)
		for _, b := range smaller[:i] {
			across += falling(a, 2) * falling(b, 2)
		}
	}
	survival := big.NewRat(across, 10*falling(least, 2)*falling(least, 2))
	if other := big.NewRat(within, 5*falling(least, 4)); other.Cmp(survival) > 0 {
		survival = other
	}
	if survival.Sign() == 0 {
		return words
	}
	needed := new(big.Rat).Quo(big.NewRat(-words, 1), survival)
	return -new(big.Int).Div(needed.Num(), needed.Denom()).Int64()
}
