package prove

import (
	"context"
	"math/bits"
	"slices"
	"sync"

	"minab/catalog/design"
	"minab/generator/internal/linear"
)

// columnProblem is the enumeration of the sets of columns that have no word shorter
// than length, and at most budget of that length.
//
// A set is built in the reverse order of always removing a column that is in the
// most such words, so by Lemma 5 every prefix has few. Each new direction is the
// next basic column, and of the columns that a symmetry of the prefix exchanges
// only one is tried.
type columnProblem struct {
	runs, size     int
	length, budget int
	even, symmetry bool
	walks          sync.Pool
}

// splitAt is the number of subtasks to aim for.
const splitAt = 512

// Columns prepares the enumeration of every set of as many columns as the incumbent
// that could have as little aberration. With even set, only sets with no word of odd
// length count; they are given as columns of the even parent.
func Columns(ctx context.Context, runs int, incumbent []int, even bool, options Options) (*Job, error) {
	problem := &columnProblem{runs: runs, size: len(incumbent), length: len(incumbent) + 3, even: even, symmetry: !options.NoSymmetry}
	if pattern := design.PatternOf(runs, incumbent); pattern.Resolution() > 0 {
		problem.length = pattern.Resolution()
		problem.budget = int(pattern.A(problem.length).Int64())
	}
	job := newJob(ctx, options, rankings(runs, 1, itself))
	prefixes := [][]int{{}}
	for size := 0; size < problem.size && len(prefixes) < splitAt; size++ {
		prefixes = expand(job, prefixes, func(v *visit, prefix []int) (longer [][]int) {
			problem.walk(v, prefix, func(w *columnWalk) {
				w.extend(func() { longer = append(longer, slices.Clone(w.set)) })
			})
			return longer
		})
	}
	for _, prefix := range prefixes {
		job.tasks = append(job.tasks, func(v *visit) { problem.walk(v, prefix, (*columnWalk).descend) })
	}
	return job.ready()
}

type columnWalk struct {
	*columnProblem
	*visit
	set    []int
	levels []columnLevel // by size of the prefix
	tally  []int
}

// columnLevel describes one prefix.
type columnLevel struct {
	span    int       // its columns span the vectors below this
	words   int       // of the length that is counted
	degrees []int32   // such words through each column
	ways    [][]int32 // ways[j][x] counts the j-subsets whose XOR is x
	colours []uint64  // empty until needed
}

// walk calls use with a walk that has this prefix. Walks are large, so they are reused.
func (p *columnProblem) walk(v *visit, prefix []int, use func(*columnWalk)) {
	w, reused := p.walks.Get().(*columnWalk)
	if !reused {
		w = &columnWalk{columnProblem: p, levels: make([]columnLevel, p.size+1), tally: make([]int, p.budget+1)}
		for i := range w.levels {
			for range p.length {
				w.levels[i].ways = append(w.levels[i].ways, make([]int32, p.runs))
			}
		}
		w.levels[0].span, w.levels[0].ways[0][0] = 1, 1
	}
	defer p.walks.Put(w)
	w.visit, w.set = v, w.set[:0]
	for _, c := range prefix {
		w.push(c)
	}
	use(w)
}

func (w *columnWalk) push(c int) {
	from, to := &w.levels[len(w.set)], &w.levels[len(w.set)+1]
	gain := from.ways[w.length-1][c]
	to.span, to.words = max(from.span, 1<<bits.Len(uint(c))), from.words+int(gain)
	to.degrees, to.colours = to.degrees[:0], to.colours[:0]
	for i, a := range w.set {
		to.degrees = append(to.degrees, from.degrees[i]+from.ways[w.length-2][a^c])
	}
	to.degrees = append(to.degrees, gain)
	to.ways[0][0] = 1
	for j := 1; j < w.length; j++ {
		grown, same, fewer := to.ways[j], from.ways[j], from.ways[j-1]
		for x := range grown {
			grown[x] = same[x] + fewer[x^c]
		}
	}
	w.set = append(w.set, c)
}

// colours returns a colouring of the prefix's span whose lowest bit marks its columns.
func (w *columnWalk) colours() []uint64 {
	level := &w.levels[len(w.set)]
	if len(level.colours) == 0 {
		level.colours = append(level.colours, make([]uint64, level.span)...)
		for _, c := range w.set {
			level.colours[c] = 1
		}
		refine(level.colours, 2)
		for x := range level.colours {
			level.colours[x] &^= 1
		}
		for _, c := range w.set {
			level.colours[c] |= 1
		}
	}
	return level.colours
}

func (w *columnWalk) descend() {
	if len(w.set) < w.size {
		w.extend(w.descend)
		return
	}
	set := slices.Clone(w.set)
	for i := 0; w.even && i < len(set); i++ {
		set[i] |= 1 // linear on columns with an odd number of bits: it puts their parity in bit 0
	}
	w.ranking.consider(set)
}

// extend calls next with each column that may follow the prefix added to it.
func (w *columnWalk) extend(next func()) {
	for _, c := range w.candidates() {
		if !w.count() {
			return
		}
		w.push(c)
		if !w.symmetry || w.winsTies() {
			next()
		}
		w.set = w.set[:len(w.set)-1]
	}
}

// winsTies reports whether the last column has the highest colour among those in as many words.
func (w *columnWalk) winsTies() bool {
	last := len(w.set) - 1
	degrees := w.levels[last+1].degrees
	for i, a := range w.set[:last] {
		if degrees[i] == degrees[last] && w.colours()[a] > w.colours()[w.set[last]] {
			return false
		}
	}
	return true
}

func (w *columnWalk) candidates() []int {
	level := &w.levels[len(w.set)]
	gains := level.ways[w.length-1]
	clear(w.tally)
	var open []int
	for c := 1; c < w.runs; c++ {
		if int(gains[c]) <= w.budget && w.makesNoShortWord(level, c) {
			w.tally[gains[c]]++
			if c <= level.span {
				open = append(open, c)
			}
		}
	}
	least := int32(0)
	if len(w.set) > 0 {
		least = level.degrees[len(w.set)-1]
	}
	most := least - 1
	for int(most) < w.budget && w.canFinish(level.words, int(most)+1) {
		most++
	}
	open = slices.DeleteFunc(open, func(c int) bool {
		if gains[c] < least || gains[c] > most {
			return true
		}
		for i, a := range w.set {
			if level.degrees[i]+level.ways[w.length-2][a^c] > gains[c] {
				return true
			}
		}
		return false
	})
	if w.symmetry && len(open) > 1 {
		return w.onePerOrbit(open, level.span)
	}
	return open
}

func (w *columnWalk) makesNoShortWord(level *columnLevel, c int) bool {
	for _, ways := range level.ways[1 : w.length-1] {
		if ways[c] != 0 {
			return false
		}
	}
	return !w.even || bits.OnesCount(uint(c))%2 == 1
}

// canFinish reports whether the budget might hold if the next column adds gain words.
// Each later one adds at least as many, at least its share, and at least what the
// next cheapest of the open columns would add today.
func (w *columnWalk) canFinish(words, gain int) bool {
	cheapest, used := 0, 0
	for size := len(w.set) + 1; size <= w.size; size++ {
		for used == w.tally[cheapest] {
			if cheapest, used = cheapest+1, 0; cheapest > w.budget {
				return false
			}
		}
		used++
		gain = max(gain, cheapest)
		if size > w.length {
			gain = max(gain, (w.length*words+size-w.length-1)/(size-w.length))
		}
		words += gain
	}
	return words <= w.budget
}

// onePerOrbit drops each column that a symmetry of the prefix maps an earlier one to.
func (w *columnWalk) onePerOrbit(open []int, span int) []int {
	colours := w.colours()
	m := matcher{from: colours, to: colours}
	var symmetries []linear.Map
	var kept []int
	covered := make([]bool, span+1)
	for _, c := range open {
		if covered[c] {
			continue
		}
		at := slices.IndexFunc(kept, func(old int) bool { return c < span && colours[old] == colours[c] })
		if at >= 0 {
			if table := m.find(append([]int{kept[at]}, w.set...), c); table != nil {
				g := linear.Identity(bits.Len(uint(span)) - 1)
				for i, v := range g {
					g[i] = table[v]
				}
				symmetries = append(symmetries, g)
				for _, x := range slices.Concat(linear.Orbits(symmetries, kept)...) {
					covered[x] = true
				}
				continue
			}
		}
		kept = append(kept, c)
	}
	return kept
}
