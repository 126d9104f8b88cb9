package prove

// A column must rank first among those in as many words to be the last. Any ranking serves that
// linear maps keep, so the cheap ones come first: long degrees, then near, then colours.

// standing orders columns by their degree, and then by their long degree.
type standing uint64

func standingOf(degree, long int32) standing { return standing(degree)<<32 | standing(uint32(long)) }

// prospect is how the prefix would stand if an open column came next.
type prospect struct {
	own     standing // of that column
	highest standing // of the others
	hash    uint64   // of all, the same for two columns that a symmetry of the prefix exchanges
}

// preview works out the prospect of each open column, and reports whether two of them are alike.
func (w *columnWalk) preview() (mayBeAlike bool) {
	level := w.level()
	level.prospects = level.prospects[:0]
	for _, o := range level.open {
		next := w.prospectOf(o)
		for _, earlier := range level.prospects {
			mayBeAlike = mayBeAlike || earlier.hash == next.hash
		}
		level.prospects = append(level.prospects, next)
	}
	return mayBeAlike
}

func (w *columnWalk) prospectOf(o candidate) (p prospect) {
	size, c := len(w.set), int(o.column)
	degrees, longDegrees := w.level().degrees[:size], w.longDegrees(size)[:size]
	pairs := w.pairsOf(size)

	var total int64
	for i, a := range w.set {
		shared, longShared := pairs.words(a^c, o.gain)
		total += int64(longShared)
		theirs := standingOf(degrees[i]+shared, longDegrees[i]+longShared)
		p.highest = max(p.highest, theirs)
		p.hash += stir(uint64(theirs) + uint64(longShared)<<16 + uint64(shared)<<48)
	}
	p.own = standingOf(o.gain, w.longDegreeFrom(total))
	return p
}

// pairTables tell how many words a new column would share with each column of a prefix.
type pairTables struct {
	through, longThrough []int32
	even                 int32 // 1 for even sets, and else 0
}

func (w *columnWalk) pairsOf(size int) pairTables {
	ways := w.longWays(size)
	pairs := pairTables{through: ways[0], longThrough: ways[len(ways)-1]}
	if w.even {
		pairs.even = 1
	}
	return pairs
}

// words counts the words of the counted length, and the long ones, that hold both an old column
// and a new one with this gain. The two differ by x.
func (t pairTables) words(x int, gain int32) (shared, longShared int32) {
	shared = t.through[x]
	holdingOld := t.even * (gain - shared) // such subsets make no word
	return shared, t.longThrough[x] - holdingOld
}

// longDegreeFrom is a column's long degree, given the total of the long words that it shares with
// each other column. It may wrap around: it only tells columns apart.
func (p *columnProblem) longDegreeFrom(total int64) int32 {
	others := p.length
	if p.even {
		others++
	}
	return int32(total / int64(others))
}

// longDegrees counts the words through each column of a prefix that have the next length
// possible: one more than is counted, or two for even sets.
func (w *columnWalk) longDegrees(size int) []int32 {
	level := &w.levels[size]
	if len(level.longDegrees) >= size {
		return level.longDegrees
	}

	last := size - 1
	c, gain := w.set[last], level.degrees[last]
	pairs := w.pairsOf(last)
	longDegrees := level.longDegrees
	var total int64
	for i, degree := range w.longDegrees(last) {
		_, longShared := pairs.words(w.set[i]^c, gain)
		total += int64(longShared)
		longDegrees = append(longDegrees, degree+longShared)
	}
	level.longDegrees = append(longDegrees, w.longDegreeFrom(total))
	return level.longDegrees
}

// near is a hash of the words that a vector shares with each column, and of that column's
// degrees. Every linear map keeps it, and it costs much less than colours do.
func (w *columnWalk) near(c int) (hash uint64) {
	through, fewer, added := w.tables()
	degrees, long := w.level().degrees, w.longDegrees(len(w.set))
	for i, a := range w.set {
		shared := through[a^c] + fewer[a^c^added]
		hash += stir(uint64(shared)<<44 + uint64(degrees[i])<<24 + uint64(long[i]))
	}
	return hash
}

// stir is a cheaper mix, for the terms of a sum.
func stir(x uint64) uint64 {
	x *= 0x9e3779b97f4a7c15
	return (x ^ x>>29) * x
}

// isOutranked reports whether the long degrees alone keep a column from being the last.
func (p *columnProblem) isOutranked(next prospect) bool {
	return !p.coloursOnly && next.highest > next.own
}

// leadsCheaply reports whether the last column, which was not outranked, may rank first. It notes
// those tied with it.
func (w *columnWalk) leadsCheaply(p prospect) bool {
	w.rivals = w.rivals[:0]
	if !w.coloursOnly && p.own > p.highest {
		return true
	}

	last := len(w.set) - 1
	degrees := w.level().degrees
	for i, degree := range degrees[:last] {
		if degree == degrees[last] {
			w.rivals = append(w.rivals, i)
		}
	}
	if w.coloursOnly {
		return true
	}

	longDegree := func(i int) uint64 { return uint64(uint32(w.longDegrees(last + 1)[i])) }
	near := func(i int) uint64 { return w.near(w.set[i]) }
	return w.leadsBy(longDegree) && w.leadsBy(near)
}

// leadsInColour settles what leadsCheaply left tied.
func (w *columnWalk) leadsInColour() bool {
	return w.leadsBy(func(i int) uint64 { return w.colours()[w.set[i]] })
}

// leadsBy reports whether no rival ranks above the last column, and keeps only those that tie with it.
func (w *columnWalk) leadsBy(rank func(index int) uint64) bool {
	if len(w.rivals) == 0 {
		return true
	}

	own := rank(len(w.set) - 1)
	tied := w.rivals[:0]
	for _, i := range w.rivals {
		theirs := rank(i)
		if theirs > own {
			return false
		}
		if theirs == own {
			tied = append(tied, i)
		}
	}
	w.rivals = tied
	return true
}
