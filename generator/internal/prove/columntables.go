package prove

// A table has a count for every vector. Its length is a multiple of this.
const tableBlock = 8

func (p *columnProblem) newTable() []int32 { return make([]int32, max(tableBlock, p.runs)) }

// addShifted sets sum[x] to same[x] + shifted[x^c], for every x. That is what a new column c
// does to the counts of subsets. It goes a block at a time, which spares most checks of an index.
func addShifted(sum, same, shifted []int32, c int) {
	across, within := c&^(tableBlock-1), c&(tableBlock-1)
	for x := 0; x < len(sum); x += tableBlock {
		to := (*[tableBlock]int32)(sum[x:])
		a := (*[tableBlock]int32)(same[x:])
		b := (*[tableBlock]int32)(shifted[x^across:])

		to[0] = a[0] + b[within]
		to[1] = a[1] + b[within^1]
		to[2] = a[2] + b[within^2]
		to[3] = a[3] + b[within^3]
		to[4] = a[4] + b[within^4]
		to[5] = a[5] + b[within^5]
		to[6] = a[6] + b[within^6]
		to[7] = a[7] + b[within^7]
	}
}

// mostListed is the size of the largest subsets that are so few that listing them beats a pass over a table.
const mostListed = 3

// tabulate counts the subsets of the prefix, after a push.
func (w *columnWalk) tabulate() {
	copy(w.level().step, w.levels[len(w.set)-1].step)
	for size := 1; size <= w.length-2; size++ {
		if size <= mostListed {
			w.tabulateByList(size)
		} else {
			w.tabulateByPass(size)
		}
	}
}

// tabulateByList counts the subsets of a size that hold the last column, one at a time.
func (w *columnWalk) tabulateByList(size int) {
	from, to := &w.levels[len(w.set)-1], w.level()
	sums := w.sumsWithLast(size)

	if grown := to.ways[size]; grown != nil {
		copy(grown, from.ways[size])
		for _, x := range sums {
			grown[x]++
		}
	}

	// Only the largest subsets make words of the counted length. The others make shorter ones.
	step := to.step
	if size == w.length-2 {
		for _, x := range sums {
			step[x]++
		}
		return
	}
	for _, x := range sums {
		step[x] |= barred
	}
}

// sumsWithLast lists the XOR of each subset that holds the last column, for a size up to mostListed.
func (w *columnWalk) sumsWithLast(size int) []int {
	last := len(w.set) - 1
	earlier, c := w.set[:last], w.set[last]

	sums := w.sums[:0]
	switch size {
	case 1:
		sums = append(sums, c)
	case 2:
		for _, a := range earlier {
			sums = append(sums, a^c)
		}
	case 3:
		for i, a := range earlier {
			for _, b := range earlier[:i] {
				sums = append(sums, a^b^c)
			}
		}
	}
	w.sums = sums
	return sums
}

// tabulateByPass counts the subsets of a size from those with one column less.
func (w *columnWalk) tabulateByPass(size int) {
	last := len(w.set) - 1
	from, to := &w.levels[last], w.level()
	fewer, c := from.ways[size-1], w.set[last]

	addShifted(to.ways[size], from.ways[size], fewer, c)
	if size == w.length-2 {
		addShifted(to.step, to.step, fewer, c)
		return
	}
	for x, count := range fewer[:from.span] {
		if count != 0 {
			to.step[x^c] |= barred
		}
	}
}

// tables returns what stands in for ways[length-2] until tabulate has run: its count at x
// is through[x] + fewer[x^added].
func (w *columnWalk) tables() (through, fewer []int32, added int) {
	last := len(w.set) - 1
	ways := w.levels[last].ways
	return ways[w.length-2], ways[w.length-3], w.set[last]
}

// longWays returns ways[j] of a prefix, for j from length-2 up to one more, or two for even sets.
func (w *columnWalk) longWays(size int) [][]int32 {
	level := &w.levels[size]
	if level.hasLongWays {
		return level.longWays
	}

	from := w.longWays(size - 1)
	for j := 1; j < len(from); j++ {
		addShifted(level.longWays[j], from[j], from[j-1], w.set[size-1])
	}
	level.hasLongWays = true
	return level.longWays
}
