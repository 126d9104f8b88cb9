package search

// startRandom proposes a few random columns, which the greedy fit then completes.
func startRandom(t *task) []int {
	set := make([]int, 1+t.rng.IntN(min(t.size, 16)))
	for i, at := range t.rng.Perm(len(t.columns))[:len(set)] {
		set[i] = t.columns[at]
	}
	return set
}
