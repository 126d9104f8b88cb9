package search

import "math/rand/v2"

// cost blends the word counts that matter into one number, sum of weights[j] * A_j,
// for a walk to descend. Only the board decides what is better.
type cost struct {
	lead    int // the length that the walk mainly lowers
	weights []int64
	tables  map[int][]int64
}

// newCost draws weights for sets like best. Drawing them anew for each walk lets
// some walks cross shorter words and makes others attend to the longer ones.
func (t *terrain) newCost(best *candidate, rng *rand.Rand) *cost {
	n := len(best.set)
	lead, stride := max(t.shortest, best.resolution), 1
	if t.even {
		lead, stride = lead+lead%2, 2
	} else if t.Complement {
		lead = 4
	}
	ratio := int64(min(256, max(4, n<<rng.IntN(4)/2)))
	depth := 4 / stride
	c := &cost{lead: lead, weights: make([]int64, lead+stride*(depth-1)+1), tables: map[int][]int64{}}
	weight := int64(1)
	for j := len(c.weights) - 1; j >= lead; j -= stride {
		c.weights[j] = weight * int64(t.sign(j))
		for range stride {
			weight *= ratio
		}
	}
	penalty := c.weights[lead] * int64(max(2, n<<rng.IntN(5)/8))
	for j := t.shortest; j < lead; j++ {
		c.weights[j] = penalty
	}
	return c
}

// table gives what a row adds to N times the cost of a set of n columns: element
// w+1 is for weight w, from -1 to n+1. It is a sum of Krawtchouk polynomials, built
// by additions alone so that overflow cancels in the differences that walks use.
func (c *cost) table(n int) []int64 {
	if table, known := c.tables[n]; known {
		return table
	}
	k := make([]int64, len(c.weights)) // K_j at weight -1: the series of (1+z)^(n+1) / (1-z)
	for j := range k {
		k[j] = 1
	}
	for range n + 1 {
		for j := len(k) - 1; j > 0; j-- {
			k[j] += k[j-1]
		}
	}
	table := make([]int64, n+3)
	for w := range table {
		before := k[0]
		for j := 1; j < len(k); j++ { // multiply the series by (1-z) / (1+z)
			table[w] += c.weights[j] * k[j]
			before, k[j] = k[j], k[j]-before-k[j-1]
		}
	}
	c.tables[n] = table
	return table
}

// of is N times the cost of a candidate.
func (c *cost) of(x *candidate) int64 {
	var sum int64
	table := c.table(len(x.set))
	for w, rows := range x.rows {
		sum += int64(rows) * table[w+1]
	}
	return sum
}
