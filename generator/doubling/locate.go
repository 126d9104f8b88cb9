package doubling

import (
	"cmp"
	"math/bits"
	"slices"

	"minab/catalog/design"
)

// Locate finds d inside the 5N/16 or the even design, and returns the parent's
// columns that it leaves out. The answer is always right when ok is true. It is
// found whenever d is a projection of the even design, or one of the 5N/16 design
// in the Theorem 4 range, and often below that; for other parents ok is false.
func (p Parent) Locate(d design.Design) (complement []int, ok bool) {
	if d.Runs() != p.runs || p.name != NameFive && p.name != NameEven {
		return nil, false
	}
	// The rows with the lowest sums are those that are 1 on all groups but one
	// (on the only group, in the even design). They tell the groups apart.
	sums := design.RowSums(p.runs, d.Columns())
	rows := make([]int, p.runs)
	for r := range rows {
		rows[r] = r
	}
	slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(sums[a], sums[b]) })
	axes := rows[:1]
	if p.name == NameFive {
		axes = []int{rows[0] ^ rows[4], rows[1] ^ rows[4], rows[2] ^ rows[4], rows[3] ^ rows[4]}
	}
	axes = completeBasis(axes, p.runs)
	columns := d.Columns()
	for i, c := range columns {
		columns[i] = 0
		for bit, axis := range axes {
			columns[i] |= bits.OnesCount(uint(c&axis)) % 2 << bit
		}
		if len(axes) != d.Basic() || p.Group(columns[i]) < 0 {
			return nil, false
		}
	}
	return p.Tidy(p.Complement(columns)), true
}

// completeBasis appends unit vectors until the vectors span all below size.
func completeBasis(vectors []int, size int) []int {
	vectors = slices.Clone(vectors)
	span := newLabels()
	for _, v := range vectors {
		span.of(v)
	}
	for unit := 1; unit < size; unit *= 2 {
		if _, known := span.label[unit]; !known {
			span.of(unit)
			vectors = append(vectors, unit)
		}
	}
	return vectors
}

// labels is a linear map under construction, which gives each new direction the next bit.
type labels struct {
	label map[int]int
	span  []int
}

func newLabels() *labels { return &labels{map[int]int{0: 0}, []int{0}} }

func (l *labels) of(v int) int {
	if _, known := l.label[v]; !known {
		for _, x := range l.span {
			l.label[x^v] = len(l.span)
			l.span = append(l.span, x^v)
		}
	}
	return l.label[v]
}

// Tidy moves a complement in the 5N/16 or even design, by a symmetry of that design,
// to columns with small numbers and falling frequencies, as the paper lists them.
func (p Parent) Tidy(complement []int) []int {
	sets := make([][]int, len(p.base))
	for _, c := range complement {
		sets[p.Group(c)] = append(sets[p.Group(c)], c/p.baseRuns)
	}
	slices.SortStableFunc(sets, func(a, b []int) int { return len(b) - len(a) })
	shifts := make([]int, len(sets))
	for i, set := range sets {
		if len(set) > 0 {
			shifts[i] = slices.Min(set)
		}
	}
	if p.name == NameFive { // the five shifts must cancel
		shifts[4] = p.lastShift(sets, shifts)
	}
	relabel, tidy := newLabels(), []int{}
	for i, set := range sets {
		for j := range set {
			set[j] ^= shifts[i]
		}
		slices.Sort(set)
	}
	for depth := range len(sets[0]) {
		for i, set := range sets {
			if depth < len(set) {
				tidy = append(tidy, p.base[i]+relabel.of(set[depth])*p.baseRuns)
			}
		}
	}
	slices.SortFunc(tidy, func(a, b int) int { return p.Number(a) - p.Number(b) })
	return tidy
}

// lastShift re-chooses the first four shifts, if it can, so that all five sets come
// to hold 0. It returns the fifth shift, the XOR of the others.
func (p Parent) lastShift(sets [][]int, shifts []int) int {
	pairs := map[int][2]int{}
	for _, a := range sets[0] {
		for _, b := range sets[1] {
			pairs[a^b] = [2]int{a, b}
		}
	}
	for _, c := range sets[2] {
		for _, d := range sets[3] {
			for _, e := range sets[4] {
				if pair, found := pairs[c^d^e]; found {
					copy(shifts, []int{pair[0], pair[1], c, d})
					return e
				}
			}
		}
	}
	return shifts[0] ^ shifts[1] ^ shifts[2] ^ shifts[3]
}
