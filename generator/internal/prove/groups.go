package prove

import (
	"fmt"
	"math"
	"slices"

	"minab/generator/doubling"
)

// groupProblem is the enumeration of the complements with one set of frequencies.
type groupProblem struct {
	parent    doubling.Parent
	budget    int  // on the complement's A4
	floor     int  // on its A5, when its A4 equals the budget
	allShifts bool // rank every translation, not only those with the highest A5
	reduce    bool // use symmetry and the relaxation

	size       int // of a group
	handicaps  [maxPoints + 1]int
	edgeBudget int
	leastEdge  int
	shapes     [maxPoints + 1][]mask
	profiles   [maxPoints + 1][]profile
}

// stage is a list of the sizes still to be chosen.
type stage struct {
	*relaxation
	branches []branch
}

// branch is one distinct size of a stage, and the stage that follows it.
type branch struct {
	points int
	next   *stage
}

func newStage(sizes []int, known map[string]*stage) *stage {
	key := fmt.Sprint(sizes)
	if known[key] == nil {
		s := &stage{relaxation: newRelaxation(sizes)}
		for i, points := range sizes {
			if i == 0 || points != sizes[i-1] {
				s.branches = append(s.branches, branch{points, newStage(slices.Concat(sizes[:i], sizes[i+1:]), known)})
			}
		}
		known[key] = s
	}
	return known[key]
}

// weight is what a subset adds to each of its edges by itself.
func (p *groupProblem) weight(points, words int) int { return words + p.handicaps[points] }

// maxShaped is the most points among 64 that an enumeration can get anywhere with.
const maxShaped = 10

// prepare works out the tables. It reports false if the relaxation rules out the
// frequencies, or if it gives up, which it notes in v.
func (p *groupProblem) prepare(v *visit, sizes []int) bool {
	p.size = min(p.parent.Copies(), 1<<maxBits)
	w := p.newWalk(v)
	w.loads.reset(nil, p.size)
	root := &stage{relaxation: newRelaxation(sizes)}
	if slack, _ := root.slack(prices{}, &w.loads, w.room(0, root)); slack < 0 && p.reduce {
		return false
	}
	if p.size == 1<<maxBits && sizes[0] > maxShaped {
		v.err = ErrTooLarge
		return false
	}
	// Smaller subsets have lighter edges. Any handicap is sound; this one about evens
	// them, which makes the enumeration some ten times smaller.
	pairs := 0
	for _, f := range sizes {
		pairs += f * (f - 1) / 2
	}
	p.edgeBudget = 4 * p.budget
	for _, f := range sizes {
		p.handicaps[f] = 9 * p.budget * (sizes[0]*(sizes[0]-1) - f*(f-1)) / max(1, 8*pairs)
		p.edgeBudget += 4 * p.handicaps[f]
	}
	sizes = slices.Compact(slices.Clone(sizes))
	for _, f := range sizes {
		p.shapes[f] = shapes(v, f, p.size)
		for _, m := range p.shapes[f] {
			w.chosen[0].reset(m)
			p.profiles[f] = append(p.profiles[f], profileOf(&w.chosen[0], p.size))
		}
	}
	p.leastEdge = math.MaxInt
	for _, f := range sizes {
		for i, m := range p.shapes[f] {
			p.profiles[f][i].leastEdge = w.leastEdgeFrom(m)
			p.leastEdge = min(p.leastEdge, p.profiles[f][i].leastEdge)
		}
	}
	return true
}

// leastEdgeFrom bounds the edge between m and a subset of any of the problem's shapes.
func (w *groupWalk) leastEdgeFrom(m mask) int {
	own := &w.chosen[0]
	own.reset(m)
	w.loads.reset(w.chosen[:1], w.size)
	w.loads.sort(w.chosen[:1])
	least := math.MaxInt
	for points, profiles := range w.profiles {
		for i := range profiles {
			least = min(least, 4*w.loads.leastShared(&profiles[i], points)+w.weight(points, profiles[i].words))
		}
	}
	return least + w.weight(own.size, own.words)
}

// split adds a subtask to the job for each choice of the first two subsets.
func (p *groupProblem) split(job *Job, sizes []int) {
	if !p.prepare(job.setup, sizes) {
		return
	}
	var firsts []opening
	w := p.newWalk(job.setup)
	w.choose(0, newStage(sizes, map[string]*stage{}), func(k int, at *stage) { firsts = append(firsts, w.opening(k, at)) })
	job.tasks = append(job.tasks, expand(job, firsts, func(v *visit, first opening) (tasks []func(*visit)) {
		w := p.resume(v, first)
		w.choose(first.count, first.at, func(k int, at *stage) {
			pair := w.opening(k, at)
			tasks = append(tasks, func(v *visit) { p.resume(v, pair).descend(pair.count, pair.at) })
		})
		return tasks
	})...)
}

// opening is the first one or two subsets of a walk, from which another can go on.
type opening struct {
	count  int
	masks  [2]mask
	prices prices
	at     *stage
}

func (w *groupWalk) opening(k int, at *stage) opening {
	return opening{k, [2]mask{w.chosen[0].mask, w.chosen[1].mask}, w.prices[k], at}
}

func (p *groupProblem) resume(v *visit, o opening) *groupWalk {
	w := p.newWalk(v)
	for k, m := range o.masks[:o.count] {
		w.place(k, m)
	}
	w.prices[o.count] = o.prices
	return w
}

// LeastA4 is the relaxation's lower bound on A4 of a complement with these frequencies,
// among this many copies. It is 0 where the relaxation does not apply.
func LeastA4(copies int, frequencies []int) int64 {
	if copies > 1<<maxBits || frequencies[0] > maxPoints {
		return 0
	}
	w := (&groupProblem{size: copies}).newWalk(nil)
	w.loads.reset(nil, copies)
	root := &stage{relaxation: newRelaxation(frequencies)}
	const spare = 1 << 40 // keeps the slack positive, so that the climb runs to its end
	slack, _ := root.slack(prices{}, &w.loads, w.room(0, root)+spare)
	return int64(max(0, (spare-slack+24*copies-1)/(24*copies)))
}
