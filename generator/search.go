package generator

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"minab/catalog"
	"minab/catalog/records"
	"minab/generator/doubling"
	"minab/generator/internal/search"
	"minab/internal/usage"
)

// Effort fixes a search. With the records that it begins from, it fixes the result.
type Effort struct {
	Seed     uint64
	Rounds   int
	PerRound int      // millions of operations for each cell in each round
	Starts   []string // the usual four if empty
	Parent   string   // a parent's name, or a design to double; each band's own if ""
}

func (e Effort) flags() string {
	text := fmt.Sprintf("--seed %d --rounds %d --effort %d", e.Seed, e.Rounds, e.PerRound)
	if len(e.Starts) > 0 {
		text += " --starts " + strings.Join(e.Starts, ",")
	}
	if e.Parent != "" {
		text += " --parent " + e.Parent
	}
	return text
}

// Search looks for better designs in the chosen cells, beginning from the records,
// and saves what it finds in source.Dir. It passes over cells above N/2 factors,
// which follow from others.
func Search(ctx context.Context, source records.Source, selection Selection, effort Effort, options Options) ([]Change, error) {
	cells, err := selection.Cells()
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(cells, func(c catalog.Cell) bool { return c.Band() != catalog.BandUpper }) {
		core := lineage(cells[0])
		if core[len(core)-1].Band() == catalog.BandUpper {
			return nil, usage.Errorf("%s is settled by construction: choose cells with at most half as many factors as runs", cells[0].Describe())
		}
		return nil, usage.Errorf("%s is constructed from a smaller cell: search with %s", cells[0].Describe(), flags(core[len(core)-1:]))
	}
	set, err := records.Load(source)
	if err != nil {
		return nil, err
	}
	var changes []Change
	var saved []checkpoint
	for _, part := range stretches(cells) {
		if part[0].Band() == catalog.BandUpper {
			continue
		}
		command := "minab search " + flags(part) + " " + effort.flags()
		point := options.checkpoint("search", command)
		found, err := explore(ctx, set, part, effort, options, point)
		if err != nil {
			return nil, err
		}
		for _, r := range found {
			r.Origin.Command = command
			changes = append(changes, apply(set, r))
		}
		saved = append(saved, point)
	}
	if err := set.Save(source.Dir); err != nil {
		return nil, err
	}
	for _, point := range saved {
		point.discard()
	}
	return changes, nil
}

// explore searches one stretch of cells and returns the best design found for each.
func explore(ctx context.Context, set *records.Set, cells []catalog.Cell, effort Effort, options Options, point checkpoint) ([]records.Record, error) {
	where := home(cells[0])
	if effort.Parent != "" {
		parent, err := findParent(set, effort.Parent, cells[0].Runs)
		if err != nil {
			return nil, err
		}
		where = spaceOf(parent)
	}
	sets, err := exploreSpace(ctx, set, where, cells, effort, options, point)
	if err != nil {
		return nil, err
	}
	found, err := where.records(sets)
	for i := range found {
		found[i].Origin.Credit = creditFor(set, where, sets[i])
	}
	return found, err
}

// creditFor names the known construction that a set descends from, or is "". A walk from a
// record keeps its labels, so it does if it has most columns of a record with that credit.
func creditFor(set *records.Set, where space, found []int) string {
	if where.Complement {
		return ""
	}
	for _, cell := range catalog.Cells(where.Parent.Runs()) {
		r, _ := set.Current(cell)
		if r.Origin.Construction() == "" {
			continue
		}
		if lost := slices.DeleteFunc(r.Design.Columns(), func(c int) bool { return slices.Contains(found, c) }); 2*len(lost) < cell.Factors {
			return r.Origin.Credit
		}
	}
	return ""
}

// exploreSpace returns the best set found in a space for each cell.
func exploreSpace(ctx context.Context, set *records.Set, where space, cells []catalog.Cell, effort Effort, options Options, point checkpoint) ([][]int, error) {
	runs, most := cells[0].Runs, cells[len(cells)-1].Factors
	if most > where.Parent.Factors() {
		return nil, usage.Errorf("the %s design with %d runs has %d factors, so it has no projection with %d", where.Parent.Name(), runs, where.Parent.Factors(), most)
	}
	plan := search.Plan{Starts: effort.Starts, Seed: effort.Seed, Effort: effort.PerRound, Workers: options.workers()}
	if len(plan.Starts) == 0 {
		plan.Starts = search.UsualStarts()
	} else if slices.Contains(plan.Starts, "pairs") && (where.Parent.Name() != doubling.NameFive || !where.Complement) {
		return nil, usage.Errorf("the start pairs serves only the 5N/16 design, and %s is searched elsewhere: leave it out, or add --scope theorem4", cells[0].Describe())
	}
	for _, cell := range cells {
		plan.Sizes = append(plan.Sizes, where.size(cell.Factors))
	}
	largest := slices.Max(plan.Sizes)
	largest += 8 + largest/4 // a design often comes from one a little larger
	plan.Halves = halves(set, where)

	var state struct {
		Round int     `json:"round"`
		Sets  [][]int `json:"sets"`
	}
	if !point.load(&state) {
		state.Sets = seeds(set, where, largest)
	}
	board := search.NewBoard(where.Space, largest, state.Sets)
	name := fmt.Sprintf("search %d runs, %d-%d factors", runs, cells[0].Factors, most)
	plan.Done = options.stage(name, state.Round*len(cells), effort.Rounds*len(cells))
	for state.Round < effort.Rounds {
		if _, err := board.Round(ctx, plan, state.Round); err != nil {
			return nil, err
		}
		state.Round, state.Sets = state.Round+1, board.Sets()
		if err := point.save(state); err != nil {
			return nil, err
		}
	}
	var found [][]int
	for _, size := range plan.Sizes {
		found = append(found, board.Best(size))
	}
	return found, nil
}

// recorded returns the recorded designs that lie in a space, as its sets.
func recorded(set *records.Set, where space, largest int) [][]int {
	var sets [][]int
	for _, cell := range catalog.Cells(where.Parent.Runs()) {
		if size := where.size(cell.Factors); size < 0 || size > largest {
			continue
		}
		if r, ok := set.Current(cell); ok {
			if s, ok := where.set(r.Design); ok {
				sets = append(sets, s)
			}
		}
	}
	return sets
}

// seeds are what a board begins with: the records, and a maximal design to project from.
func seeds(set *records.Set, where space, largest int) [][]int {
	sets, runs := recorded(set, where, largest), where.Parent.Runs()
	switch {
	case where.Complement:
		return sets
	case where.Parent.Name() != doubling.NameSaturated:
		return append(sets, where.Parent.Columns())
	case runs >= 16:
		sets = append(sets, named(doubling.NameFive, runs).Columns())
	}
	if 8*largest > 3*runs {
		sets = append(sets, named(doubling.NameEven, runs).Columns())
	}
	return sets
}

// halves are the recorded sets of the same parent with half the runs, by size.
func halves(set *records.Set, where space) map[int][]int {
	sets := map[int][]int{}
	if parent, err := doubling.Named(where.Parent.Name(), where.Parent.Runs()/2); err == nil {
		for _, s := range recorded(set, spaceOf(parent), parent.Runs()/2) {
			sets[len(s)] = s
		}
	}
	return sets
}
