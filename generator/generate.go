package generator

import (
	"context"
	"errors"
	"slices"

	"minab/catalog"
	"minab/catalog/records"
	"minab/generator/internal/prove"
)

// Generate makes the entries of the chosen cells, superseded ones included. It
// searches the Theorem 4 range anew, searches any other cell that has no record, and
// runs the quick proofs. New records are saved in source.Dir if that is set.
func Generate(ctx context.Context, source records.Source, selection Selection, options Options) ([]catalog.Entry, error) {
	chosen, err := selection.Cells()
	if err != nil {
		return nil, err
	}
	set, err := records.Load(source)
	if err != nil {
		return nil, err
	}
	cells := withLineage(chosen)
	for _, part := range stretches(cells) {
		if part[0].Band() == catalog.BandTheorem4 {
			err = searchBriefly(ctx, set, part, options)
		} else {
			err = fill(ctx, set, part, options)
		}
		if err != nil {
			return nil, err
		}
	}
	if err := proveQuickly(ctx, set, cells, options); err != nil {
		return nil, err
	}
	if source.Dir != "" {
		if err := set.Save(source.Dir); err != nil {
			return nil, err
		}
	}
	entries := make([][]catalog.Entry, len(chosen))
	err = options.each(ctx, "describe", len(chosen), func(ctx context.Context, i int) error {
		for _, r := range set.History(chosen[i]) {
			entry, err := describe(ctx, set, r)
			if err != nil {
				return err
			}
			entries[i] = append(entries[i], entry)
		}
		return nil
	})
	return slices.Concat(entries...), err
}

// withLineage adds the cells that these are built from, and puts all in order.
func withLineage(cells []catalog.Cell) []catalog.Cell {
	var all []catalog.Cell
	for _, cell := range cells {
		all = append(all, lineage(cell)...)
	}
	slices.SortFunc(all, catalog.CompareCells)
	return slices.Compact(all)
}

// fill gives every cell a record, and brings the constructed ones up to date.
func fill(ctx context.Context, set *records.Set, cells []catalog.Cell, options Options) error {
	for _, part := range stretches(cells) {
		if part[0].Band() == catalog.BandUpper {
			for _, cell := range part {
				construct(set, cell)
			}
			continue
		}
		part = slices.DeleteFunc(part, func(c catalog.Cell) bool { return len(set.History(c)) > 0 })
		if len(part) > 0 {
			if err := searchBriefly(ctx, set, part, options); err != nil {
				return err
			}
		}
	}
	return nil
}

// searchBriefly is the search of a build.
func searchBriefly(ctx context.Context, set *records.Set, cells []catalog.Cell, options Options) (err error) {
	var found []records.Record
	if cells[0].Band() == catalog.BandTheorem4 {
		found, err = searchRange(ctx, cells[0].Runs, options)
	} else {
		found, err = explore(ctx, set, cells, briefEffort(cells[0].Runs), options, checkpoint{})
	}
	for _, r := range found {
		if slices.Contains(cells, r.Cell()) {
			if r.Origin.Command = "minab generate --fresh " + flags(cells); r.Cell().Band() == catalog.BandTheorem4 {
				r.Origin.Command = "minab generate --fresh " + flags([]catalog.Cell{r.Cell()})
			}
			offer(set, newFamiliar(set, r.Design, r.Origin))
		}
	}
	return err
}

func briefEffort(runs int) Effort { return Effort{Seed: 1, Rounds: 3, PerRound: max(1, runs/128)} }

// searchRange searches the whole Theorem 4 range of a run size, beginning from nothing,
// so that its designs depend on no flag or record.
func searchRange(ctx context.Context, runs int, options Options) ([]records.Record, error) {
	cells, err := Selection{Runs: []int{runs}, Theorem4: true}.Cells()
	if err != nil {
		return nil, err
	}
	scratch, effort := records.NewSet(), briefEffort(runs)
	found, err := explore(ctx, scratch, cells, effort, options, checkpoint{})
	// Complements of up to 24 columns are easy. The larger ones get a longer search.
	hard := cells[:max(0, len(cells)-25)]
	if err != nil || len(hard) == 0 {
		return found, err
	}
	for _, r := range found {
		scratch.Offer(r)
	}
	effort.Seed, effort.Rounds, effort.PerRound = 2, 24, runs/50
	better, err := explore(ctx, scratch, hard, effort, options, checkpoint{})
	return append(better, found[len(hard):]...), err
}

// quick reports whether every build runs the proofs for a cell. Each takes well under
// a second once the design is the best; quickNodes guards against one that is not.
func quick(cell catalog.Cell) bool {
	deleted := home(cell).size(cell.Factors)
	switch cell.Band() {
	case catalog.BandTheorem4:
		return cell.Runs <= 1024 && deleted <= 30 || deleted <= 10
	case catalog.BandEven:
		return deleted <= 18
	case catalog.BandOpen:
		return cell.Runs <= 64 || cell.Factors <= 18
	}
	return cell.Runs <= 32
}

const quickNodes = 50_000_000

func proveQuickly(ctx context.Context, set *records.Set, cells []catalog.Cell, options Options) error {
	todo := slices.DeleteFunc(slices.Clone(cells), func(c catalog.Cell) bool { return !quick(c) })
	proved := make([]records.Record, len(todo))
	err := options.each(ctx, "prove", len(todo), func(ctx context.Context, i int) (err error) {
		old, _ := set.Current(todo[i])
		p := &prover{Options: Options{Workers: 1}, maxNodes: quickNodes}
		if proved[i], err = p.settle(ctx, old); errors.Is(err, prove.ErrTooLarge) {
			proved[i], err = old, nil
		}
		return err
	})
	if err != nil {
		return err
	}
	for _, r := range proved { // in order, since a better design changes the cells above it
		offer(set, r)
	}
	return nil
}
