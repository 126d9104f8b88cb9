package prove

import (
	"math/rand/v2"
	"slices"
)

// colour gives each of size vectors its numbers of pairs in the subsets, refined,
// and lists the vectors that are a difference at all.
func colour(subsets []subset, size int) (colours []uint64, used []int) {
	colours = make([]uint64, size)
	for d := range colours {
		for i := range subsets {
			colours[d] = colours[d]<<8 | uint64(subsets[i].pairs[d])
		}
		if colours[d] != 0 {
			used = append(used, d)
		}
	}
	refine(colours, 1)
	return colours, used
}

// distinct drops each candidate that a linear map fixing the chosen subsets, up to
// translation, takes to an earlier candidate.
func distinct(candidates []mask, chosen []subset, size int) []mask {
	type class struct {
		mask    mask
		colours []uint64
	}
	classes := map[uint64][]class{}
	all := append(slices.Clone(chosen), subset{})
	return slices.DeleteFunc(candidates, func(candidate mask) bool {
		all[len(chosen)].reset(candidate)
		colours, used := colour(all, size)
		var invariant uint64
		for _, c := range colours {
			invariant += c
		}
		for _, old := range classes[invariant] {
			m := matcher{from: colours, to: old.colours, accept: func(table []int) bool {
				return candidate.image(table) == old.mask && fixes(table, chosen)
			}}
			if m.find(used, 0) != nil {
				return true
			}
		}
		classes[invariant] = append(classes[invariant], class{candidate, colours})
		return false
	})
}

func fixes(table []int, subsets []subset) bool {
	for i := range subsets {
		if subsets[i].mask.image(table) != subsets[i].mask {
			return false
		}
	}
	return true
}

// shapes returns subsets of this many points among size vectors, at least one from
// each class under the affine maps.
func shapes(v *visit, points, size int) []mask {
	if points == 0 {
		return []mask{0}
	}
	var grown []mask
	for _, smaller := range shapes(v, points-1, size) {
		for p := range size {
			if smaller>>p&1 == 0 && v.count() {
				grown = append(grown, normal(smaller.points([]int{p})))
			}
		}
	}
	return distinct(grown, nil, size)
}

// stabiliser is some of the linear maps that fix the chosen subsets up to
// translation. Reducing by any subgroup of them is sound.
type stabiliser struct {
	chosen  []subset
	colours []uint64 // which every map keeps
	tables  [][]int
}

// stabilise draws random maps until two draws bring nothing new.
func stabilise(chosen []subset, size int) stabiliser {
	colours, used := colour(chosen, size)
	s := stabiliser{chosen: chosen, colours: colours}
	m := matcher{from: colours, to: colours, rng: rand.New(rand.NewPCG(colours[0], 0))}
	m.accept = func(table []int) bool { return fixes(table, chosen) }
	for idle := 0; idle < 2 && len(s.tables) < 4; {
		table := m.find(used, 0)
		if slices.IsSorted(table) || slices.ContainsFunc(s.tables, func(old []int) bool { return slices.Equal(old, table) }) {
			idle++
		} else {
			s.tables = append(s.tables, table)
		}
	}
	return s
}

// thin keeps one subset from each orbit of a sorted list.
func (s stabiliser) thin(subsets []mask) []mask {
	seen := make([]bool, len(subsets))
	var kept, queue []mask
	for i, first := range subsets {
		if seen[i] {
			continue
		}
		seen[i], kept, queue = true, append(kept, first), append(queue, first)
		for len(queue) > 0 {
			last := queue[len(queue)-1]
			queue = queue[:len(queue)-1]
			for _, table := range s.tables {
				if at, found := slices.BinarySearch(subsets, last.image(table)); found && !seen[at] {
					seen[at], queue = true, append(queue, subsets[at])
				}
			}
		}
	}
	return kept
}
