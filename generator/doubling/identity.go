package doubling

import (
	"fmt"
	"math/big"
	"math/bits"

	"minab/catalog/design"
)

func power(x, k int) *big.Int {
	return new(big.Int).Exp(big.NewInt(int64(x)), big.NewInt(int64(k)), nil)
}

func binomial(n, k int) *big.Int {
	if k < 0 || k > n {
		return new(big.Int)
	}
	return new(big.Int).Binomial(int64(n), int64(k))
}

func ratio(a *big.Int, b int) *big.Rat { return new(big.Rat).SetFrac(a, big.NewInt(int64(b))) }

// pless returns Lemma 1's coefficients Q_k(i; n) for i = 0..k.
func pless(k, n int) []*big.Rat {
	onto := make([]*big.Int, k+1) // j! S(k, j)
	for j := range onto {
		onto[j] = new(big.Int)
		for i := 0; i <= j; i++ {
			term := new(big.Int).Mul(binomial(j, i), power(i, k))
			onto[j].Add(onto[j], term.Mul(term, power(-1, j-i)))
		}
	}
	q := make([]*big.Rat, k+1)
	for i := range q {
		sum := new(big.Int)
		for j := i; j <= k; j++ {
			term := new(big.Int).Mul(onto[j], binomial(n-i, j-i))
			sum.Add(sum, term.Lsh(term, uint(k-j)))
		}
		q[i] = new(big.Rat).SetFrac(sum.Mul(sum, power(-1, i)), power(2, k))
	}
	return q
}

// Moment is Lemma 1: the sum over the rows of the k-th power of the Hamming
// weight, from the pattern of a design with these runs and factors.
func Moment(runs, factors int, pattern design.Pattern, k int) *big.Rat {
	q := pless(k, factors)
	sum := q[0]
	for i := 1; i <= k; i++ {
		sum.Add(sum, q[i].Mul(q[i], ratio(pattern.A(i), 1)))
	}
	return sum.Mul(sum, big.NewRat(int64(runs), 1))
}

// Delta is equation (1): the part of a projection's k-th moment that the
// complement's pattern does not explain. It depends on the frequencies alone.
func (p Parent) Delta(frequencies []int, k int) *big.Rat {
	sum := new(big.Int) // 2^k times the result, since m/2 need not be whole
	for row := range p.baseRuns {
		kept, deleted := 0, 0
		for i, c := range p.base {
			if bits.OnesCount(uint(row&c))%2 == 1 {
				kept += p.Copies() - frequencies[i]
				deleted += frequencies[i]
			}
		}
		sum.Add(sum, power(2*kept, k))
		sum.Sub(sum, power(p.Factors()-2*deleted, k))
	}
	return new(big.Rat).SetFrac(sum, power(2, k))
}

func total(frequencies []int) int {
	sum := 0
	for _, f := range frequencies {
		sum += f
	}
	return sum
}

// ProjectionPattern is Theorem 1: A1..A_terms of a projection, from the pattern and
// frequencies of its complement. It fails if no complement can have both.
func (p Parent) ProjectionPattern(frequencies []int, complement design.Pattern, terms int) (design.Pattern, error) {
	if len(frequencies) != len(p.base) {
		return nil, fmt.Errorf("%d frequencies for the %d groups of the %s design", len(frequencies), len(p.base), p.name)
	}
	deleted := total(frequencies)
	kept := p.Factors() - deleted
	theirs := []*big.Rat{Moment(p.runs, deleted, complement, 0)}
	var pattern design.Pattern
	for k := 1; k <= terms; k++ {
		theirs = append(theirs, Moment(p.runs, deleted, complement, k))
		moment := p.Delta(frequencies, k)
		for j, m := range theirs {
			weight := new(big.Int).Mul(binomial(k, j), power(p.Factors(), k-j))
			factor := new(big.Rat).SetFrac(weight.Mul(weight, power(-1, j)), power(2, k-j))
			moment.Add(moment, factor.Mul(factor, m))
		}
		// What the shorter words leave of the moment is N Q_k(k; n) A_k.
		moment.Sub(moment, Moment(p.runs, kept, pattern, k))
		perWord := new(big.Int).Mul(new(big.Int).MulRange(1, int64(k)), big.NewInt(int64(p.runs)))
		moment.Mul(moment, new(big.Rat).SetFrac(power(-2, k), perWord))
		if !moment.IsInt() || moment.Sign() < 0 {
			return nil, fmt.Errorf("frequencies %v and the complement's pattern give A%d = %s", frequencies, k, moment.RatString())
		}
		pattern = append(pattern, new(big.Int).Set(moment.Num()))
	}
	return pattern, nil
}

// FrequencyTerm is Corollary 1, for a parent of resolution IV or more: a
// projection's A4 is its complement's A4 plus this.
func (p Parent) FrequencyTerm(frequencies []int) int64 {
	m := int64(p.Factors())
	n := m - int64(total(frequencies))
	term := p.Delta(frequencies, 4)
	term.Mul(term, big.NewRat(2, 3*int64(p.runs)))
	return floor(term.Sub(term, big.NewRat((2*n-m)*(6*n*n+3*m-2), 24)))
}

func floor(x *big.Rat) int64 { return new(big.Int).Div(x.Num(), x.Denom()).Int64() }

func ceiling(x *big.Rat) int64 { return -floor(new(big.Rat).Neg(x)) }
