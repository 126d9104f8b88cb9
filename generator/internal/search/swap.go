package search

import (
	"math"
	"slices"

	"minab/catalog/design"
)

// tabu is the memory of a walk over swaps.
type tabu struct {
	step   int
	frozen []int // the step until which each column may not change sides
	above  int64 // how far the cost is above the walk's lowest
}

// walk swaps columns, always taking the cheapest swap that is not tabu, until
// patience steps have passed without a new low. It reports every set on the way.
func (s *state) walk(patience int) {
	memory := tabu{frozen: make([]int, s.runs)}
	stayOut := 1 + min(2<<s.rng.IntN(4), (len(s.columns)-s.size)/3)
	stayIn := 1 + min(1<<s.rng.IntN(4), s.size/4)
	shifts := len(s.Parent.Base()) > 1 && s.shortest > 3 && s.Parent.Copies() > 1
	for idle := 0; idle <= patience; idle++ {
		rank := s.report()
		if shifts && (rank <= 0 || rank > s.cost.lead) && s.translate() {
			s.report()
		}
		memory.step++
		out, in, change := s.bestSwap(&memory)
		if out < 0 {
			continue
		}
		s.toggle(out)
		s.toggle(in)
		memory.frozen[out] = memory.step + 1 + s.rng.IntN(stayOut)
		memory.frozen[in] = memory.step + 1 + s.rng.IntN(stayIn)
		if memory.above += change; memory.above < 0 {
			memory.above, idle = 0, 0
		}
	}
}

// bestSwap prices every swap with two transforms. A swap moves a row's weight by
// 1 or not at all, according to the two columns' signs in it, so up to a constant
// factor it changes the cost by shared[0] - shared[out^in] + own[in] - own[out].
func (s *state) bestSwap(memory *tabu) (out, in int, change int64) {
	table, own, shared := s.cost.table(s.size), s.first, s.second
	for r, w := range s.weight {
		near := table[w : w+3]
		own[r], shared[r] = near[0]-near[2], near[0]+near[2]-2*near[1]
	}
	design.Walsh(own)
	design.Walsh(shared)
	mostShared := slices.Max(shared[1:])
	s.spend(16)

	out, change = -1, math.MaxInt64/2
	ties, looked := 0, 0
	for from, members := range s.members {
		if len(members) == 0 {
			continue
		}
		relief := s.relief[:len(members)]
		for i, a := range members { // an insertion sort, as one swap changes the order little
			value := own[a] - shared[0]
			for ; i > 0 && relief[i-1] < value; i-- {
				relief[i], members[i] = relief[i-1], members[i-1]
			}
			relief[i], members[i] = value, a
		}
		for to, class := range s.classes {
			if to != from && len(s.members[to]) >= len(members) {
				continue
			}
			for _, c := range class {
				// Members are sorted, so once one cannot match the best swap, none later can.
				needed := own[c] - change
				if relief[0]+mostShared < needed || s.in[c] {
					continue
				}
				for i, a := range members {
					if relief[i]+mostShared < needed {
						break
					}
					looked++
					if relief[i]+shared[a^c] < needed {
						continue
					}
					delta := own[c] - relief[i] - shared[a^c]
					if max(memory.frozen[a], memory.frozen[c]) >= memory.step && memory.above+delta >= 0 {
						continue
					}
					if delta < change {
						change, needed, ties = delta, own[c]-delta, 0
					}
					if ties++; ties == 1 || s.rng.IntN(ties) == 0 {
						out, in = a, c
					}
				}
			}
			s.swaps += int64(len(members) * (len(class) - len(s.members[to])))
		}
	}
	s.work += int64(looked)
	return out, in, change
}
