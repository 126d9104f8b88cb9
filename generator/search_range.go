package generator

import (
	"context"

	"minab/catalog"
	"minab/catalog/records"
)

// easyCells is how many cells at the top of a Theorem 4 range need only a brief search.
// Their complements have up to 24 columns.
const easyCells = 25

// searchRange searches the whole Theorem 4 range of a run size, beginning from nothing,
// so that its designs depend on no flag or record.
func searchRange(ctx context.Context, runs int, options Options) ([]records.Record, error) {
	cells, err := Selection{Runs: []int{runs}, Theorem4: true}.Cells()
	if err != nil {
		return nil, err
	}

	scratch := records.NewSet()
	found, err := explore(ctx, scratch, cells, briefEffort(runs), options, checkpoint{})
	if err != nil || len(cells) <= easyCells {
		return found, err
	}
	for _, r := range found {
		scratch.Offer(r)
	}

	hard := cells[:len(cells)-easyCells]
	longer := Effort{Seed: 2, Rounds: 24, PerRound: runs / 50}
	better, err := explore(ctx, scratch, hard, longer, options, checkpoint{})
	if err == nil && runs > catalog.DefaultMaxRuns {
		better, err = searchOn(ctx, scratch, better, options)
	}
	return append(better, found[len(hard):]...), err
}

// searchOn goes on from the best designs so far, where no records stand behind a build.
func searchOn(
	ctx context.Context, scratch *records.Set, best []records.Record, options Options,
) ([]records.Record, error) {
	var cells []catalog.Cell
	for _, r := range best {
		scratch.Offer(r)
		cells = append(cells, r.Cell())
	}

	if err := persist(ctx, scratch, cells, options); err != nil {
		return nil, err
	}
	if err := finish(ctx, scratch, cells, options); err != nil {
		return nil, err
	}

	for i, cell := range cells {
		best[i], _ = scratch.Current(cell)
	}
	return best, nil
}

// persistVisits limits persist. A visit is one cell's share of one pass.
const persistVisits = 240

// persist searches in passes. Each has a new seed, and goes back to the cells near those
// that gained in the last two.
func persist(ctx context.Context, scratch *records.Set, all []catalog.Cell, options Options) error {
	gained := gains{}
	visitsLeft := persistVisits
	for pass := uint64(1); ; pass++ {
		cells := gained.worthVisiting(all, pass)
		cells = cells[:min(len(cells), visitsLeft)]
		if len(cells) == 0 {
			return nil
		}
		visitsLeft -= len(cells)

		effort := Effort{Seed: 2 + pass, Rounds: 8, PerRound: 150, Starts: []string{"neighbours", "orbits", "pairs"}}
		improved, err := improve(ctx, scratch, cells, effort, options)
		if err != nil {
			return err
		}
		for _, cell := range improved {
			gained[cell.Factors] = pass
		}
	}
}

// ruggedCells is how many cells below the easy ones have a complement with so few words of
// length 4 that many designs tie on A4. The longer words decide there, and only many walks help.
const ruggedCells = 12

// finish looks for the designs that persist meets only by luck: those with a rare group of
// symmetries, and the best of many that tie on A4.
func finish(ctx context.Context, scratch *records.Set, hard []catalog.Cell, options Options) error {
	rugged := hard[len(hard)-ruggedCells:]
	stages := []struct {
		cells  []catalog.Cell
		effort Effort
	}{
		{hard, Effort{Seed: 1, Rounds: 1, PerRound: 500, Sweep: true}},
		{hard, Effort{Seed: 2, Rounds: 1, PerRound: 2000, Sweep: true}},
		{rugged, Effort{Seed: 7, Rounds: 10, PerRound: 2000, Starts: []string{"pairs"}}},
	}

	for _, stage := range stages {
		if _, err := improve(ctx, scratch, stage.cells, stage.effort, options); err != nil {
			return err
		}
	}
	return nil
}

// improve searches cells once, keeps the better designs in scratch, and lists the cells that gained.
func improve(
	ctx context.Context, scratch *records.Set, cells []catalog.Cell, effort Effort, options Options,
) ([]catalog.Cell, error) {
	found, err := explore(ctx, scratch, cells, effort, options, checkpoint{})
	if err != nil {
		return nil, err
	}

	var improved []catalog.Cell
	for _, r := range found {
		if scratch.Offer(r) {
			improved = append(improved, r.Cell())
		}
	}
	return improved, nil
}

// gains holds, by number of factors, the last pass that improved a cell. Passes count from 1.
type gains map[int]uint64

// worthVisiting lists the cells that a pass goes to. The first goes to all.
func (g gains) worthVisiting(cells []catalog.Cell, pass uint64) []catalog.Cell {
	var chosen []catalog.Cell
	for _, cell := range cells {
		if pass == 1 || g.recentNear(cell.Factors, pass) {
			chosen = append(chosen, cell)
		}
	}
	return chosen
}

// recentNear reports whether a cell within two factors gained in the two passes before this one.
func (g gains) recentNear(factors int, pass uint64) bool {
	for near := factors - 2; near <= factors+2; near++ {
		if last := g[near]; last > 0 && last+2 >= pass {
			return true
		}
	}
	return false
}
