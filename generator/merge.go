package generator

import (
	"fmt"
	"os"
	"slices"

	"minab/catalog"
	"minab/catalog/design"
	"minab/catalog/records"
	"minab/internal/usage"
)

// Merge adds the records in other folders to those of source, and saves them in
// source.Dir. With bestOnly it takes only each cell's best design, and so issues no
// ID for the stages of a search; source's own records always stay.
func Merge(source records.Source, folders []string, bestOnly bool) ([]Change, error) {
	set, err := records.Load(source)
	if err != nil {
		return nil, err
	}
	incoming := records.NewSet()
	for _, folder := range folders {
		if _, err := os.Stat(folder); err != nil {
			return nil, usage.Errorf("cannot read the records in %s: there is no such folder", folder)
		}
		other, err := records.Load(records.Source{Fresh: true, Dir: folder})
		if err != nil {
			return nil, err
		}
		for _, cell := range other.Cells() { // none, if its search found nothing better
			for _, r := range other.History(cell) {
				incoming.Keep(r)
			}
		}
	}
	changes := []Change{}
	for _, cell := range slices.Backward(incoming.Cells()) { // so that a cell takes its incoming design before a rebuilt equal
		history := incoming.History(cell)
		changes = append(changes, apply(set, history[0]))
		for _, r := range history[1:] {
			if !bestOnly {
				set.Keep(r)
			}
		}
		if err := carryProofs(set, history); err != nil {
			return nil, err
		}
	}
	slices.Reverse(changes)
	return changes, set.Save(source.Dir)
}

// carryProofs lets the current design have a proof that ran for another with the same
// pattern. The enumeration depends on nothing but the incumbent's leading counts.
func carryProofs(set *records.Set, others []records.Record) error {
	current, _ := set.Current(others[0].Cell())
	for _, r := range others {
		if len(r.Proofs) == 0 || r.ID == current.ID {
			continue
		}
		if current.Design.Pattern().Compare(r.Design.Pattern()) != 0 {
			return fmt.Errorf("CONTRADICTION: %s is recorded as proved, but %s has less aberration; nothing was merged", r.ID, current.ID)
		}
		current.Proofs = r.Proofs
		set.Offer(current)
	}
	return nil
}

// Standing returns a cell's current entry with its pattern, status and evidence, but
// without the parts that take time. It returns nil if the records have none.
func Standing(source records.Source, cell catalog.Cell) (*catalog.Entry, error) {
	if cell.Check() != nil {
		return nil, nil
	}
	set, err := records.Load(source, lineage(cell)...)
	if err != nil {
		return nil, err
	}
	r, ok := set.Current(cell)
	if !ok {
		return nil, nil
	}
	e, err := judge(set, r)
	return &e, err
}

// Contribute records a user's design in source.Dir, with credit to its finder, if it is
// better than the cell's current one.
func Contribute(source records.Source, d design.Design, credit string) (Change, error) {
	if err := catalog.CellOf(d).Check(); err != nil {
		return Change{}, usage.Wrap(err)
	}
	set, err := records.Load(source)
	if err != nil {
		return Change{}, err
	}
	change := apply(set, records.New(d, catalog.Origin{Kind: catalog.Contributed, Credit: credit}))
	return change, set.Save(source.Dir)
}
