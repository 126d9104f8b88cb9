// Package bound gives lower bounds on word counts, in exact arithmetic.
package bound

import (
	"math"
	"math/big"

	"minab/catalog/design"
)

// Moments bounds A_length from below, over all designs with these runs and factors
// whose shorter counts are those of shorter. With even set it covers only even designs.
//
// The shorter counts fix the power sums of the row sums below that degree, and the
// next power sum gives A_length. Row sums step by 2, so a monic polynomial whose roots
// come in adjacent pairs is nowhere negative on them, and its sum over the rows bounds
// that power sum. Any such polynomial is valid; a descent on the roots picks a good one.
//
// If sharp is true, a design that meets the bound has all its row sums on the roots.
// The lower power sums then fix how many are on each, and so its whole pattern.
func Moments(runs, factors int, shorter design.Pattern, length int, even bool) (least *big.Int, sharp bool) {
	counts := append(design.Pattern{}, shorter[:length-1]...)
	sums := powerSums(runs, factors, append(counts, new(big.Int))) // as if A_length were 0
	known := []int64{int64(factors)}
	if even {
		known = append(known, -int64(factors))
	}
	for _, s := range known {
		for j, sum := range sums {
			sum.Sub(sum, new(big.Int).Exp(big.NewInt(s), big.NewInt(int64(j)), nil))
		}
	}
	var best *big.Int
	for _, spread := range []float64{0.5, 1, 2, 3} {
		centres := make([]int64, length/2)
		for i := range centres {
			centres[i] = between(int64(spread*math.Sqrt(float64(factors))*float64(2*i+1-len(centres))), factors)
		}
		if total := descend(sums, centres, factors, length); best == nil || total.Cmp(best) < 0 {
			best = total
		}
	}
	// Each word adds N length! to the power sum, and the total cannot be negative.
	perWord := new(big.Int).MulRange(1, int64(length))
	least, rest := new(big.Int).DivMod(best, perWord.Mul(perWord, big.NewInt(int64(runs))), new(big.Int))
	return least.Neg(least), rest.Sign() == 0
}

// between moves x to a number that lies between two possible row sums.
func between(x int64, factors int) int64 { return x + (x+int64(factors)+1)&1 }

// descend moves each pair of roots, centre-1 and centre+1, to its best place in turn,
// and returns the polynomial's sum over the rows.
func descend(sums []*big.Int, centres []int64, factors, length int) *big.Int {
	without := func(skip int) []*big.Int {
		rest := sums
		if length%2 == 1 {
			rest = times(rest, -int64(factors)) // no row sum is below -n
		}
		for i, centre := range centres {
			if i != skip {
				rest = times(times(rest, centre-1), centre+1)
			}
		}
		return rest
	}
	for range 12 {
		for i := range centres {
			if rest := without(i); rest[0].Sign() > 0 {
				if mean := new(big.Int).Div(rest[1], rest[0]); mean.IsInt64() {
					centres[i] = between(mean.Int64(), factors)
				}
			}
		}
	}
	return without(-1)[0]
}

// times takes the sums of q(s) s^j and returns those of q(s) (s - root) s^j.
func times(sums []*big.Int, root int64) []*big.Int {
	next := make([]*big.Int, len(sums)-1)
	for j := range next {
		next[j] = new(big.Int).Mul(sums[j], big.NewInt(-root))
		next[j].Add(next[j], sums[j+1])
	}
	return next
}

// powerSums returns the sums of s^0..s^len(counts) over the rows. It writes each power
// in Krawtchouk polynomials, by s K_i = (i+1) K_(i+1) + (n-i+1) K_(i-1); K_i sums to N A_i.
func powerSums(runs, factors int, counts design.Pattern) []*big.Int {
	coefficients := []*big.Int{big.NewInt(int64(runs))}
	var sums []*big.Int
	for range len(counts) + 1 {
		sum, next := new(big.Int).Set(coefficients[0]), make([]*big.Int, len(coefficients)+1)
		for i := range next {
			next[i] = new(big.Int)
		}
		for i, c := range coefficients {
			next[i+1].Add(next[i+1], new(big.Int).Mul(c, big.NewInt(int64(i+1))))
			if i > 0 {
				sum.Add(sum, new(big.Int).Mul(c, counts.A(i)))
				next[i-1].Add(next[i-1], new(big.Int).Mul(c, big.NewInt(int64(factors-i+1))))
			}
		}
		sums, coefficients = append(sums, sum), next
	}
	return sums
}
