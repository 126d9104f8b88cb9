package generator

import (
	"minab/catalog"
	"minab/catalog/design"
	"minab/catalog/records"
)

// inner is the cell that an upper cell is built from. If its columns would be too
// few to span their runs they are independent, and there is no such cell.
func inner(cell catalog.Cell) (from catalog.Cell, ok bool) {
	from = catalog.Cell{Runs: cell.Runs / 2, Factors: cell.Factors - cell.Runs/2}
	return from, cell.Band() == catalog.BandUpper && from.Factors > from.Basic()
}

// lineage lists a cell and those that it is built from, outermost first.
func lineage(cell catalog.Cell) []catalog.Cell {
	if from, ok := inner(cell); ok {
		return append([]catalog.Cell{cell}, lineage(from)...)
	}
	return []catalog.Cell{cell}
}

// construction builds an upper cell as Example 1 does: the N/2 columns off a
// hyperplane, and inside the hyperplane the best design with N/2 runs. It reports
// false if the set lacks that design.
func construction(set *records.Set, cell catalog.Cell) (design.Design, bool) {
	var columns []int
	if from, ok := inner(cell); ok {
		r, ok := set.Current(from)
		if !ok {
			return design.Design{}, false
		}
		columns = r.Design.Columns()
	} else {
		for i := range from.Factors {
			columns = append(columns, 1<<i)
		}
	}
	for c := cell.Runs / 2; c < cell.Runs; c++ {
		columns = append(columns, c)
	}
	d, err := design.FromColumns(cell.Runs, columns)
	return d, err == nil
}

// construct offers the construction of an upper cell.
func construct(set *records.Set, cell catalog.Cell) {
	if d, ok := construction(set, cell); ok {
		set.Offer(newFamiliar(set, d, catalog.Origin{Kind: catalog.Constructed, Command: "minab generate " + flags([]catalog.Cell{cell})}))
	}
}

// offer adds a design if it is the best for its cell, and then rebuilds the recorded
// cells that rest on it.
func offer(set *records.Set, r records.Record) bool {
	if !set.Offer(r) {
		return false
	}
	rebuildAbove(set, r.Cell())
	return true
}

func rebuildAbove(set *records.Set, cell catalog.Cell) {
	for cell.Runs < catalog.DefaultMaxRuns {
		cell = catalog.Cell{Runs: 2 * cell.Runs, Factors: cell.Factors + cell.Runs}
		if _, recorded := set.Current(cell); recorded {
			construct(set, cell)
		}
	}
}
