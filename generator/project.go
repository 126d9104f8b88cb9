package generator

import (
	"context"
	"errors"

	"minab/catalog"
	"minab/catalog/design"
	"minab/catalog/records"
	"minab/generator/doubling"
	"minab/generator/internal/prove"
	"minab/internal/usage"
)

// Projected is the best projection found of one parent.
type Projected struct {
	Parent string `json:"parent"`
	catalog.Cell
	// Exhaustive means that an enumeration finished, so no projection of this parent is better.
	Exhaustive bool                `json:"exhaustive"`
	Nodes      int64               `json:"nodes,omitempty"`
	Resolution int                 `json:"resolution"`
	Generators []int               `json:"generators"`
	Complement *catalog.Complement `json:"complement"`
	Pattern    design.Pattern      `json:"wlp"`
}

// Project looks for the best projection onto this many factors of a parent, which is
// the doubles of base if that is not nil and otherwise the one that effort names. It
// then tries to enumerate all that could be better, for at most maxNodes nodes.
func Project(ctx context.Context, source records.Source, base *design.Design, cell catalog.Cell, effort Effort, maxNodes int64, options Options) (*Projected, error) {
	if err := catalog.CheckRuns(cell.Runs); err != nil {
		return nil, usage.Wrap(err)
	}
	set, err := records.Load(source)
	if err != nil {
		return nil, err
	}
	var parent doubling.Parent
	if base != nil {
		parent, err = doubling.Doubles(*base, cell.Runs)
	} else {
		parent, err = findParent(set, effort.Parent, cell.Runs)
	}
	if err != nil {
		return nil, usage.Wrap(err)
	}
	where := spaceOf(parent)
	// Below Theorem 2's range the best frequencies need not be balanced; and a
	// complement that is larger than the design would only slow the work.
	if deleted := parent.Factors() - cell.Factors; parent.Name() == doubling.NameFive && !doubling.BalanceIsBest(cell.Runs, deleted) ||
		parent.Name() == doubling.NameEven && deleted >= cell.Factors {
		where.Complement = false
	}
	if most := min(parent.Factors(), cell.Runs-1); cell.Factors <= cell.Basic() || cell.Factors > most {
		return nil, usage.Errorf("the %s design with %d runs has no projection with %d factors: use %d to %d", parent.Name(), cell.Runs, cell.Factors, cell.Basic()+1, most)
	}
	found, err := exploreSpace(ctx, set, where, []catalog.Cell{cell}, effort, options, checkpoint{})
	if err != nil {
		return nil, err
	}
	result, best := &Projected{Parent: parent.Name(), Cell: cell}, found[0]
	progress, err := enumerate(ctx, where, cell, best, prove.Options{Workers: options.workers(), MaxNodes: maxNodes})
	if err == nil {
		result.Exhaustive, result.Nodes, best = true, progress.Nodes, progress.Best[0]
	} else if !errors.Is(err, prove.ErrTooLarge) {
		return nil, err
	}
	d, err := where.design(best)
	if err != nil {
		return nil, err
	}
	deleted := best
	if where.Complement {
		deleted = parent.Tidy(best)
	} else {
		deleted = parent.Complement(best)
	}
	result.Generators, result.Pattern, result.Complement = d.Generators(), d.Pattern(), complementOf(parent, deleted)
	result.Resolution = result.Pattern.Resolution()
	return result, nil
}

// enumerate runs the enumeration that suits a space. Its sets are those of the space.
func enumerate(ctx context.Context, where space, cell catalog.Cell, incumbent []int, options prove.Options) (*prove.Progress, error) {
	var job *prove.Job
	var err error
	switch name := where.Parent.Name(); {
	case name == doubling.NameFive && where.Complement:
		job, err = prove.Complements(ctx, where.Parent, incumbent, options)
	case name == doubling.NameEven || name == doubling.NameSaturated:
		options.MaxNodes = max(1, options.MaxNodes/int64(cell.Runs)) // a node here costs a pass over the runs
		job, err = prove.Columns(ctx, cell.Runs, incumbent, name == doubling.NameEven, options)
	default:
		options.MaxNodes = max(1, options.MaxNodes/int64(cell.Runs))
		job, err = prove.Projections(ctx, where.Parent, cell.Factors, 1, options)
	}
	if err != nil {
		return nil, err
	}
	return job.Complete(ctx)
}
