package prove

// dearest is the most that a later column can add: what the budget leaves for the last one, if
// each before it adds as little as it may.
func (w *columnWalk) dearest() int32 {
	level := w.level()
	dearest := -1
	for rest := level.goals; rest != 0; rest &= rest - 1 {
		g := w.goals[rest.first()]
		words, gain := level.words, int(level.degrees[len(w.set)-1])
		for size := len(w.set) + 1; size < g.size; size++ {
			gain = w.atLeastShare(gain, words, size)
			words += gain
		}
		dearest = max(dearest, g.budget-words)
	}
	return int32(dearest)
}

// atLeastShare raises a gain to the least with which a column is in its share of the words, when
// it joins a prefix with that many and brings it to this size.
func (p *columnProblem) atLeastShare(gain, words, size int) int {
	beyond := size - p.length // by how many columns the set exceeds a word
	if beyond > 0 && gain*beyond < p.length*words {
		return (p.length*words + beyond - 1) / beyond
	}
	return gain
}

// cheapestGains lists the least gains of the live columns, rising, as far as a goal can need them.
func (w *columnWalk) cheapestGains() []int32 {
	tally := w.tally[:w.level().dearest+1]
	clear(tally)
	for _, o := range w.level().live {
		tally[o.gain]++
	}

	cheapest := w.cheapest[:0]
	wanted := min(w.size-len(w.set), len(w.level().live))
	for gain := 0; len(cheapest) < wanted; gain++ {
		for range min(int(tally[gain]), wanted-len(cheapest)) {
			cheapest = append(cheapest, int32(gain))
		}
	}
	w.cheapest = cheapest
	return cheapest
}

// mostAffordable is the most that the next column may add for a goal, or least-1 if it cannot add least.
func (w *columnWalk) mostAffordable(g goal, cheapest []int32, least int32) int32 {
	if g.size-len(w.set) > len(cheapest) || !w.canFinish(g, cheapest, least) {
		return least - 1
	}

	// A greater gain never costs less, so bisection finds the limit.
	most, step := least, int32(1)
	for w.canFinish(g, cheapest, most+step) {
		most += step
		step *= 2
	}
	for step /= 2; step > 0; step /= 2 {
		if w.canFinish(g, cheapest, most+step) {
			most += step
		}
	}
	return most
}

// canFinish reports whether the budget might hold if the next column adds that many words.
// Each later one adds at least as many, at least its share, and at least what the
// next cheapest of the live columns would add today.
func (w *columnWalk) canFinish(g goal, cheapest []int32, next int32) bool {
	words, gain := w.level().words, int(next)
	for i, today := range cheapest[:g.size-len(w.set)] {
		gain = w.atLeastShare(max(gain, int(today)), words, len(w.set)+i+1)
		words += gain
		if words > g.budget {
			return false
		}
	}
	return true
}
