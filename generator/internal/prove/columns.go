package prove

import (
	"context"
	"errors"
	"math/bits"
	"slices"
	"sync"

	"minab/catalog/design"
)

// columnProblem is the enumeration of the sets of columns that have no word shorter
// than length, and for each goal at most its budget of that length.
//
// A set is built in the reverse order of always removing a column that is in the
// most such words, so by Lemma 5 every prefix has few. Each new direction is the
// next basic column, and of the columns that a symmetry of the prefix exchanges
// only one is tried.
type columnProblem struct {
	runs, length   int
	goals          []goal
	size, budget   int // the greatest of the goals'
	even, symmetry bool
	coloursOnly    bool
	walks          sync.Pool
}

type goal struct{ size, budget int }

// goalSet has a bit for each goal.
type goalSet uint64

// MostTogether is how many incumbents one pass can serve.
const MostTogether = 64

func (s goalSet) first() int { return bits.TrailingZeros64(uint64(s)) }

// Counted is the length of the words that limit the enumeration for an incumbent, and how many it has.
func Counted(runs int, incumbent []int) (length, words int) {
	pattern := design.PatternOf(runs, incumbent)
	length = pattern.Resolution()
	if length == 0 {
		return len(incumbent) + 3, 0
	}
	return length, int(pattern.A(length).Int64())
}

// Columns prepares the enumeration of every set of as many columns as the incumbent
// that could have as little aberration. With even set, only sets with no word of odd
// length count; they are given as columns of the even parent.
func Columns(ctx context.Context, runs int, incumbent []int, even bool, options Options) (*Job, error) {
	return ColumnsTogether(ctx, runs, [][]int{incumbent}, even, options)
}

// ColumnsTogether is Columns for several incumbents, of other sizes but one counted length.
// It walks once the prefixes that they share. Progress.Of then gives each exactly what its
// own enumeration would.
func ColumnsTogether(ctx context.Context, runs int, incumbents [][]int, even bool, options Options) (*Job, error) {
	problem := &columnProblem{runs: runs, even: even, symmetry: !options.NoSymmetry, coloursOnly: options.ColoursOnly}
	job := newJob(ctx, options, rankings(runs, 1, itself))

	var root stem
	for i, incumbent := range incumbents {
		if err := problem.addGoal(incumbent); err != nil {
			return nil, err
		}
		if len(incumbent) > 0 {
			root.goals |= 1 << i
		} else {
			job.setup.ranking.consider(nil)
		}
	}

	for _, bundle := range problem.split(job, root) {
		job.tasks = append(job.tasks, func(v *visit) { problem.descendFrom(v, bundle) })
	}
	return job.ready()
}

func (p *columnProblem) addGoal(incumbent []int) error {
	length, words := Counted(p.runs, incumbent)
	if len(p.goals) > 0 && length != p.length || len(p.goals) == MostTogether {
		return errors.New("these enumerations cannot share a pass")
	}

	p.length = length
	p.goals = append(p.goals, goal{size: len(incumbent), budget: words})
	p.size = max(p.size, len(incumbent))
	p.budget = max(p.budget, words)
	return nil
}

// descendFrom enumerates all that lies below the prefixes.
func (p *columnProblem) descendFrom(v *visit, prefixes []stem) {
	for _, s := range prefixes {
		if v.err != nil {
			return
		}
		p.walk(v, s, (*columnWalk).descend)
	}
}

// walk calls use with a walk that has this prefix. Walks are large, so they are reused.
func (p *columnProblem) walk(v *visit, s stem, use func(*columnWalk)) {
	w, reused := p.walks.Get().(*columnWalk)
	if !reused {
		w = newColumnWalk(p)
	}
	defer p.walks.Put(w)

	if v.each == nil {
		v.each = make([]int64, len(p.goals))
	}
	w.visit = v
	w.moveTo(s)
	use(w)
}

// moveTo makes the stem the walk's prefix.
func (w *columnWalk) moveTo(s stem) {
	shared := w.sharedWith(s)
	w.set = w.set[:shared]
	w.levels[0].goals = s.goals

	for _, c := range s.set[shared:] {
		live := w.level().live
		at := slices.IndexFunc(live, func(o candidate) bool { return int(o.column) == c })
		w.push(live[at], s.goals)
		w.reprice()
		if len(w.set) == len(s.set) {
			w.findOpen()
		}
		w.tabulate()
	}
}

// sharedWith counts the levels of the walk's last prefix that still hold for a stem.
func (w *columnWalk) sharedWith(s stem) int {
	most := min(len(w.set), len(s.set)-1)
	for i := range most {
		if w.set[i] != s.set[i] || w.levels[i+1].goals&s.goals != s.goals {
			return i
		}
	}
	return max(0, most)
}

func (w *columnWalk) descend() { w.extend(w.descend) }

// extend adds each column that may follow the prefix. It ranks the sets that are whole, and
// calls next for those that may grow. Most do neither, which is cheaper to find out than
// their colours and tables are.
func (w *columnWalk) extend(next func()) {
	level := w.level()
	var chosen []goalSet
	if w.symmetry && w.preview() {
		chosen = w.representatives()
	}

	for i, o := range level.open {
		goals := level.within(o.gain)
		if chosen != nil {
			goals = chosen[i]
		}
		if goals == 0 {
			continue
		}
		if !w.count() {
			return
		}

		whole := w.countFor(goals)
		if w.symmetry && w.isOutranked(level.prospects[i]) {
			continue
		}
		w.push(o, goals&^whole)
		if !w.symmetry || w.leadsCheaply(level.prospects[i]) {
			w.follow(whole != 0, next)
		}
		w.set = w.set[:len(w.set)-1]
	}
}

// countFor counts a node for each goal, and returns those whose sets the next column makes whole.
func (w *columnWalk) countFor(goals goalSet) (whole goalSet) {
	for rest := goals; rest != 0; rest &= rest - 1 {
		i := rest.first()
		w.each[i]++
		if w.goals[i].size == len(w.set)+1 {
			whole |= rest & -rest
		}
	}
	return whole
}

// follow deals with a prefix whose last column has passed the cheap tests.
func (w *columnWalk) follow(whole bool, next func()) {
	w.reprice()
	grows := w.findOpen()
	if !grows && !whole || w.symmetry && !w.leadsInColour() {
		return
	}

	if whole {
		w.rank()
	}
	if grows {
		w.tabulate()
		next()
	}
}

func (w *columnWalk) rank() {
	set := slices.Clone(w.set)
	if w.even {
		for i := range set {
			set[i] |= 1 // linear on columns with an odd number of bits: it puts their parity in bit 0
		}
	}
	w.ranking.consider(set)
}
