package prove

import (
	"math/bits"
	"slices"

	"minab/generator/internal/linear"
)

// colours returns a colouring of the prefix's span whose lowest bit marks its columns.
func (w *columnWalk) colours() []uint64 {
	level := w.level()
	if len(level.colours) > 0 {
		return level.colours
	}

	colours := append(level.colours, make([]uint64, level.span)...)
	for _, c := range w.set {
		colours[c] = 1
	}
	refine(colours, 2)

	for x := range colours {
		colours[x] &^= 1
	}
	for _, c := range w.set {
		colours[c] |= 1
	}
	level.colours = colours
	return colours
}

// representatives returns, for each open column, the goals that try it.
func (w *columnWalk) representatives() []goalSet {
	level := w.level()
	chosen := make([]goalSet, len(level.open))
	for rest := level.goals; rest != 0; {
		most := level.most[rest.first()]
		alike := level.within(most) &^ level.within(most+1) // the goals with just this limit
		rest &^= alike

		kept := w.onePerOrbit(level.openUpTo(most))
		for i, o := range level.open {
			if len(kept) > 0 && kept[0] == int(o.column) {
				chosen[i] |= alike
				kept = kept[1:]
			}
		}
	}
	return chosen
}

// openUpTo lists the open columns that add at most so many words.
func (l *columnLevel) openUpTo(gain int32) (columns []int) {
	for _, o := range l.open {
		if o.gain <= gain {
			columns = append(columns, int(o.column))
		}
	}
	return columns
}

// onePerOrbit drops each column that a symmetry of the prefix maps an earlier one to.
func (w *columnWalk) onePerOrbit(open []int) []int {
	var symmetries []linear.Map
	var kept, covered []int
	for _, c := range open {
		if slices.Contains(covered, c) {
			continue
		}

		if g := w.symmetryOnto(c, kept); g != nil {
			symmetries = append(symmetries, g)
			covered = slices.Concat(linear.Orbits(symmetries, kept)...)
		} else {
			kept = append(kept, c)
		}
	}
	return kept
}

// symmetryOnto looks for a symmetry of the prefix that takes to c the first kept column of its colour.
func (w *columnWalk) symmetryOnto(c int, kept []int) linear.Map {
	colours, span := w.colours(), w.level().span
	at := slices.IndexFunc(kept, func(old int) bool { return c < span && colours[old] == colours[c] })
	if at < 0 {
		return nil
	}

	m := matcher{from: colours, to: colours}
	table := m.find(append([]int{kept[at]}, w.set...), c)
	if table == nil {
		return nil
	}

	g := linear.Identity(bits.Len(uint(span)) - 1)
	for i, v := range g {
		g[i] = table[v]
	}
	return g
}
