package prove

import "math/bits"

// columnWalk is a prefix, with what is known of it and of each shorter one.
type columnWalk struct {
	*columnProblem
	*visit
	set    []int
	levels []columnLevel // by size of the prefix

	tally    []int32 // the live columns, counted by their gain
	cheapest []int32
	rivals   []int // the columns that are tied with the last, by index
	sums     []int
}

// candidate is a column, and the words of the counted length that it would add.
type candidate struct{ column, gain int32 }

// columnLevel describes one prefix.
type columnLevel struct {
	goals   goalSet     // those for which the prefix might grow
	most    []int32     // for each of them, the most that the next column may add
	span    int         // its columns span the vectors below this
	words   int         // of the length that is counted
	degrees []int32     // such words through each column
	dearest int32       // the most that any later column may add
	live    []candidate // the columns that might yet be added, rising
	open    []candidate // those that might come next

	// Made when first needed.
	colours     []uint64
	longDegrees []int32
	longWays    [][]int32
	hasLongWays bool

	prospects []prospect // set by preview, for each open column

	// Set by tabulate, for a prefix that is to be extended.
	ways [][]int32 // ways[j][x] counts the j-subsets whose XOR is x, for j up to length-2; nil where nothing reads it
	step []int32   // what adding a column does to the gain of one that differs from it by x
}

// within returns the goals that allow the next column this gain.
func (l *columnLevel) within(gain int32) (goals goalSet) {
	for rest := l.goals; rest != 0; rest &= rest - 1 {
		goals |= goalSet(atMost(gain, l.most[rest.first()])) << rest.first()
	}
	return goals
}

// barred is a bit of each step that makes a shorter word. It is above any budget.
const barred = 1 << 29

func newColumnWalk(p *columnProblem) *columnWalk {
	w := &columnWalk{columnProblem: p, tally: make([]int32, p.budget+1)}
	w.levels = make([]columnLevel, p.size+1)
	for i := range w.levels {
		w.levels[i] = p.newLevel()
	}

	root := &w.levels[0]
	root.hasLongWays = true
	root.span = 1
	root.step[0] = barred
	root.open = []candidate{{column: 1}}
	for c := 1; c < p.runs; c++ {
		if !p.even || bits.OnesCount(uint(c))%2 == 1 {
			root.live = append(root.live, candidate{column: int32(c)})
		}
	}
	return w
}

func (p *columnProblem) newLevel() columnLevel {
	level := columnLevel{
		most: make([]int32, len(p.goals)),
		live: make([]candidate, 0, p.runs),
		open: make([]candidate, 0, p.runs),
		step: p.newTable(),
		ways: make([][]int32, p.length-1),
	}
	for size := min(p.length-3, mostListed); size < len(level.ways); size++ {
		level.ways[size] = p.newTable()
	}
	if level.ways[0] != nil {
		level.ways[0][0] = 1
	}

	level.longWays = [][]int32{level.ways[p.length-2], p.newTable()}
	if p.even {
		level.longWays = append(level.longWays, p.newTable())
	}
	return level
}

func (w *columnWalk) level() *columnLevel { return &w.levels[len(w.set)] }

// push adds a column to the prefix, and works out only its words and degrees.
func (w *columnWalk) push(o candidate, goals goalSet) {
	c := int(o.column)
	from, to := w.level(), &w.levels[len(w.set)+1]
	to.forget()
	to.goals = goals
	to.span = max(from.span, 1<<bits.Len(uint(c)))
	to.words = from.words + int(o.gain)

	through := from.ways[w.length-2]
	for i, a := range w.set {
		to.degrees = append(to.degrees, from.degrees[i]+through[a^c])
	}
	to.degrees = append(to.degrees, o.gain)
	w.set = append(w.set, c)
}

// forget empties a level for another prefix, and keeps its memory.
func (l *columnLevel) forget() {
	l.degrees = l.degrees[:0]
	l.live = l.live[:0]
	l.open = l.open[:0]
	l.colours = l.colours[:0]
	l.longDegrees = l.longDegrees[:0]
	l.hasLongWays = false
}

// reprice finds the columns that are still live after a push.
func (w *columnWalk) reprice() {
	last := len(w.set) - 1
	from, to := &w.levels[last], w.level()
	step := from.step
	added := int32(w.set[last])
	dearest := w.dearest()
	to.dearest = dearest

	live := to.live[:len(from.live)]
	kept := 0
	for _, o := range from.live {
		o.gain += step[o.column^added]
		live[kept] = o
		kept += atMost(o.gain, dearest)
	}
	to.live = live[:kept]
}

// findOpen finds the live columns that might come next, and reports whether there are any.
func (w *columnWalk) findOpen() bool {
	level := w.level()
	least := level.degrees[len(w.set)-1]
	if len(level.live) == 0 {
		return false
	}

	cheapest := w.cheapestGains()
	most := least - 1
	for rest := level.goals; rest != 0; rest &= rest - 1 {
		own := w.mostAffordable(w.goals[rest.first()], cheapest, least)
		level.most[rest.first()] = own
		most = max(most, own)
	}
	if most < least {
		return false
	}

	open := level.open[:len(level.live)]
	kept := 0
	for _, o := range level.live {
		open[kept] = o
		kept += atMost(least, o.gain) & atMost(o.gain, most) & atMost(o.column, int32(level.span))
	}
	level.open = w.keepLeaders(open[:kept])
	return len(level.open) > 0
}

// keepLeaders keeps the candidates that, added next, would be in as many words as any other column.
func (w *columnWalk) keepLeaders(open []candidate) []candidate {
	through, fewer, added := w.tables()
	degrees := w.level().degrees
	for i := len(w.set) - 1; i >= 0 && len(open) > 0; i-- { // the latest columns are in the most words
		a, degree := w.set[i], degrees[i]
		kept := 0
		for _, o := range open {
			x := a ^ int(o.column)
			open[kept] = o
			kept += atMost(degree+through[x]+fewer[x^added], o.gain)
		}
		open = open[:kept]
	}
	return open
}

// atMost is 1 if a <= b and 0 if not. A branch here would often be guessed wrong.
func atMost(a, b int32) int { return int(uint32(a-b-1) >> 31) }
