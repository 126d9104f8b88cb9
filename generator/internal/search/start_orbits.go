package search

import (
	"math"
	"slices"

	"minab/generator/internal/linear"
)

// startOrbits proposes a set with symmetry. It tries several random groups of the
// parent's symmetries briefly, and gives the most promising a longer walk.
func startOrbits(t *task) []int {
	blend := t.newCost(t.best[t.size], t.rng)
	records := map[int]int64{}
	var best *orbitWalk
	for range 6 {
		w := t.newOrbitWalk(blend, records)
		if w == nil {
			continue
		}
		if w.run(w.turn()); best == nil || w.lowest < best.lowest {
			best = w
		}
	}
	if best == nil {
		return nil
	}
	best.run(4 * best.turn())
	if size := len(best.found); size > 0 && size != t.size {
		t.follow(best.found, size, 10)
	}
	return best.found
}

// orbitWalk is a tabu walk over unions of a group's orbits on the columns. Rows fall
// into orbits too, and one row stands for each, which makes a step cheap.
type orbitWalk struct {
	*task
	blend   *cost
	records map[int]int64 // cost of the board's best, by size

	orbits  [][]int
	weights [][]int16 // of each orbit, in each standing row
	copies  []int64   // rows that each standing row stands for

	weight []int16
	chosen []bool
	frozen []int
	count  int // columns chosen
	step   int

	lowest int64 // least excess over the board's cost at the same size
	found  []int
}

func (t *task) newOrbitWalk(blend *cost, records map[int]int64) *orbitWalk {
	group := t.randomGroup()
	if group == nil {
		return nil
	}
	transposed := make([]linear.Map, len(group))
	for i, g := range group {
		transposed[i] = g.Transpose()
	}
	rows := linear.Orbits(transposed, linear.Identity(len(group[0])).Table())
	w := &orbitWalk{task: t, blend: blend, records: records, lowest: math.MaxInt64, weight: make([]int16, len(rows))}
	for _, orbit := range rows {
		w.copies = append(w.copies, int64(len(orbit)))
	}
	usable := 0
	for _, orbit := range linear.Orbits(group, t.columns) {
		if len(orbit) > t.size+t.size/4 || blend.lead > 3 && holdsTriple(orbit) {
			continue
		}
		weights := make([]int16, len(rows))
		for i, row := range rows {
			for _, c := range orbit {
				weights[i] += int16(odd[row[0]&c&(len(odd)-1)])
			}
		}
		w.orbits, w.weights, usable = append(w.orbits, orbit), append(w.weights, weights), usable+len(orbit)
	}
	t.work += int64(usable * len(rows))
	if usable < t.size {
		return nil
	}
	w.chosen, w.frozen = make([]bool, len(w.orbits)), make([]int, len(w.orbits))
	w.flip(t.rng.IntN(len(w.orbits)))
	return w
}

// holdsTriple reports whether an orbit has a word of length 3. By symmetry it is
// enough to look through its first column.
func holdsTriple(orbit []int) bool {
	return slices.ContainsFunc(orbit, func(c int) bool { return slices.Contains(orbit, c^orbit[0]) })
}

// turn is enough steps to build a set and change each of its orbits a few times.
func (w *orbitWalk) turn() int { return 12 + 6*w.size*len(w.copies)/w.runs }

func (w *orbitWalk) flip(orbit int) {
	sign := w.direction(orbit)
	w.chosen[orbit] = !w.chosen[orbit]
	w.count += sign * len(w.orbits[orbit])
	for r, weight := range w.weights[orbit] {
		w.weight[r] += int16(sign) * weight
	}
}

func (w *orbitWalk) direction(orbit int) int {
	if w.chosen[orbit] {
		return -1
	}
	return 1
}

// excess is the cost after flipping an orbit, less that of the board's best set of
// that size. This makes orbits of different sizes comparable.
func (w *orbitWalk) excess(orbit int) int64 {
	sign := int16(w.direction(orbit))
	size := w.count + int(sign)*len(w.orbits[orbit])
	if size >= len(w.best) {
		return math.MaxInt64
	}
	record, known := w.records[size]
	if !known {
		record = w.blend.of(w.best[size])
		w.records[size] = record
	}
	table := w.blend.table(size)[1:]
	weight := w.weight
	change, copies := w.weights[orbit][:len(weight)], w.copies[:len(weight)]
	sum := -record
	for r, now := range weight {
		sum += copies[r] * table[now+sign*change[r]]
	}
	w.work += int64(len(weight) + 30)
	return sum
}

// run adds an orbit while the set is too small and drops one while it is too large.
func (w *orbitWalk) run(steps int) {
	for range steps {
		w.step++
		drop := w.count > w.size || w.count == w.size && w.rng.IntN(2) == 0
		best, lowest := -1, int64(math.MaxInt64)
		offset := w.rng.IntN(len(w.orbits)) // breaks ties
		for i := range w.orbits {
			orbit := (i + offset) % len(w.orbits)
			if w.chosen[orbit] == drop && w.frozen[orbit] < w.step {
				if excess := w.excess(orbit); excess < lowest {
					best, lowest = orbit, excess
				}
			}
		}
		if best < 0 {
			continue
		}
		w.flip(best)
		w.frozen[best] = w.step + 1 + w.rng.IntN(3)
		if drop {
			w.frozen[best] += w.rng.IntN(4 + len(w.orbits)/4)
		}
		near := 16*(w.size-w.count) <= w.size
		if lowest < 0 || near && lowest < w.lowest {
			set := w.set()
			if near && lowest < w.lowest {
				w.lowest, w.found = lowest, set
			}
			if lowest < 0 {
				w.offer(set)
				w.spend(16)
			}
		}
	}
}

func (w *orbitWalk) set() []int {
	var set []int
	for orbit, chosen := range w.chosen {
		if chosen {
			set = append(set, w.orbits[orbit]...)
		}
	}
	return set
}
