package generator

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"minab/catalog"
	"minab/catalog/design"
	"minab/catalog/records"
	"minab/generator/doubling"
	"minab/generator/internal/frf2"
	"minab/generator/internal/prove"
)

// runnersUp is how many next best patterns an entry lists.
const runnersUp = 5

// Lookup derives one entry from the records, with no search: the one with this ID,
// or the cell's current one if id is "".
func Lookup(ctx context.Context, source records.Source, cell catalog.Cell, id string) (catalog.Entry, error) {
	// Beside its lineage, an entry rests only on the proved cells in the band of the innermost.
	cells := lineage(cell)
	if core := cells[len(cells)-1]; core.Band() != catalog.BandUpper {
		cells = append(cells, slices.DeleteFunc(catalog.Cells(core.Runs), func(c catalog.Cell) bool { return c.Band() != core.Band() })...)
	}
	set, err := records.Load(source, cells...)
	if err != nil {
		return catalog.Entry{}, err
	}
	r, err := findRecord(set, cell, id)
	if err != nil {
		return catalog.Entry{}, err
	}
	return describe(ctx, set, r)
}

// describe derives all of an entry from its record, and the set's other records.
func describe(ctx context.Context, set *records.Set, r records.Record) (catalog.Entry, error) {
	e, err := judge(set, r)
	if err != nil {
		return e, err
	}
	e.ClearInteractions, e.AliasLengths = design.ClearInteractions(e.Runs, r.Design.Columns()), r.Design.AliasLengths()
	where := home(e.Cell)
	deleted, inside := where.set(r.Design)
	if inside && where.Complement {
		e.Complement = complementOf(where.Parent, deleted)
	}
	if e.SupersededBy != "" {
		return e, nil
	}
	if e.Band() == catalog.BandTheorem4 {
		e.Rivals = rivalsOf(e.Cell)
		if inside && e.Status == catalog.Proved && (e.Runs <= 256 || len(deleted) <= 12) {
			if e.RunnersUp, err = runnersUpOf(ctx, where, deleted); err != nil {
				return e, err
			}
		}
	}
	if e.Status == catalog.BestKnown {
		length, best := openCount(set, r, e.Pattern)
		err = addBound(&e, length, best)
	}
	return e, err
}

// judge derives the part of an entry that says how good it is: pattern, status and evidence.
func judge(set *records.Set, r records.Record) (catalog.Entry, error) {
	e := catalog.Entry{
		ID: r.ID, Cell: r.Cell(), Status: catalog.BestKnown, Generators: r.Design.Generators(),
		Origin: r.Origin, Pattern: r.Design.Pattern(), Evidence: []catalog.Step{originStep(r.Origin)},
	}
	e.Resolution = e.Pattern.Resolution()
	var err error
	if e.FrF2, err = frf2.Compare(e.Cell, e.Pattern); err != nil {
		return e, err
	}
	if current, _ := set.Current(e.Cell); current.ID != r.ID {
		e.SupersededBy = current.ID
		e.Evidence = append(e.Evidence, supersededStep(e.Pattern, current))
		return e, nil
	}
	if isConstruction(set, r, e.Pattern) {
		if err := inherit(set, &e); err != nil {
			return e, err
		}
	}
	for _, proof := range r.Proofs {
		steps, err := proofSteps(r, proof)
		if err != nil {
			return e, err
		}
		e.Status, e.Evidence = catalog.Proved, append(e.Evidence, steps...)
	}
	if e.Status == catalog.BestKnown && e.FrF2 != nil && e.FrF2.Standing == catalog.Equal && e.FrF2.ListedAsMA {
		e.Status, e.Evidence = catalog.Published, append(e.Evidence, publishedStep(e.FrF2))
	}
	if e.Status == catalog.BestKnown && home(e.Cell).Complement {
		e.Evidence = append(e.Evidence, bandStep(e.Band()))
	}
	return e, nil
}

// isConstruction reports whether r has the pattern that Example 1 gives its cell.
func isConstruction(set *records.Set, r records.Record, pattern design.Pattern) bool {
	if r.Cell().Band() != catalog.BandUpper {
		return false
	}
	built, ok := construction(set, r.Cell())
	return ok && (catalog.ID(built) == r.ID || built.Pattern().Compare(pattern) == 0)
}

// inherit gives a constructed entry the status of the one that it is built from.
func inherit(set *records.Set, e *catalog.Entry) error {
	e.Evidence = append(e.Evidence, bandStep(catalog.BandUpper))
	from, ok := inner(e.Cell)
	if !ok {
		e.Status, e.Evidence = catalog.Proved, append(e.Evidence, independentStep(from.Factors))
		return nil
	}
	r, _ := set.Current(from)
	core, err := judge(set, r)
	e.Status, e.Evidence = core.Status, append(e.Evidence, inheritedStep(&core))
	return err
}

// openCount is firstOpen for any cell. A constructed design's A_j is the inner design's
// A_j plus terms in the shorter counts, so it has the same open count and the same gap.
func openCount(set *records.Set, r records.Record, pattern design.Pattern) (int, lower) {
	from, ok := inner(r.Cell())
	if !ok || !isConstruction(set, r, pattern) {
		return firstOpen(set, r.Cell(), pattern)
	}
	core, _ := set.Current(from)
	theirs := core.Design.Pattern()
	length, best := openCount(set, core, theirs)
	value := new(big.Int).Sub(pattern.A(length), theirs.A(length))
	return length, lower{value.Add(value, best.value), "the bound for the design that it is built from", core.ID}
}

func complementOf(parent doubling.Parent, deleted []int) *catalog.Complement {
	c := &catalog.Complement{Parent: parent.Name(), Columns: []int{}, Frequencies: parent.Frequencies(deleted), Pattern: design.PatternOf(parent.Runs(), deleted)}
	for _, column := range deleted {
		c.Columns = append(c.Columns, parent.Number(column))
	}
	return c
}

func rivalsOf(cell catalog.Cell) *catalog.Rivals {
	rivals := &catalog.Rivals{Guaranteed: doubling.GuaranteedA4(cell.Runs, cell.Factors), Even: doubling.EvenA4(cell.Runs, cell.Factors)}
	if words, applies := doubling.NineA4(cell.Runs, cell.Factors); applies {
		rivals.Nine = words
	}
	return rivals
}

func runnersUpOf(ctx context.Context, where space, deleted []int) ([]catalog.Projection, error) {
	sets, err := prove.BestComplements(ctx, where.Parent, deleted, 1+runnersUp, prove.Options{Workers: 1})
	if errors.Is(err, prove.ErrTooLarge) { // above 1024 runs, when the groups need more than 64 copies
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	var projections []catalog.Projection
	for i, set := range sets[1:] {
		d, err := where.design(set)
		if err != nil {
			return nil, fmt.Errorf("projection %d: %w", i+2, err)
		}
		projections = append(projections, catalog.Projection{
			Rank: i + 2, Generators: d.Generators(), Complement: *complementOf(where.Parent, where.Parent.Tidy(set)), Pattern: d.Pattern(),
		})
	}
	return projections, nil
}
