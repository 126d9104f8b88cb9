package generator

import (
	"slices"
	"testing"

	"minab/catalog"
	"minab/catalog/records"
	. "minab/internal/testkit"
)

func TestImproveListsOnlyTheCellsThatGained(t *testing.T) {
	t.Parallel()
	cells := Must(Selection{Runs: []int{128}, Theorem4: true}.Cells())
	scratch := records.NewSet()
	effort := Effort{Seed: 1, Rounds: 1, PerRound: 20, Sweep: true}

	if improved := Must(improve(t.Context(), scratch, cells, effort, Options{})); !slices.Equal(improved, cells) {
		t.Errorf("from nothing, only %v gained", improved)
	}
	for _, cell := range cells {
		found, _ := scratch.Current(cell)
		if found.Design.Pattern().Compare(current(records.Source{}, cell).Design.Pattern()) != 0 {
			t.Errorf("%s is not the proved optimum", found.ID)
		}
	}

	effort.Seed = 2
	if improved := Must(improve(t.Context(), scratch, cells, effort, Options{})); len(improved) > 0 {
		t.Errorf("%v gained on their optima", improved)
	}
}

func TestLaterPassesReturnToTheCellsNearARecentGain(t *testing.T) {
	t.Parallel()
	var cells []catalog.Cell
	for factors := 544; factors <= 560; factors++ {
		cells = append(cells, catalog.Cell{Runs: 2048, Factors: factors})
	}

	gained := gains{550: 1}
	for pass, want := range map[uint64][]catalog.Cell{1: cells, 2: cells[4:9], 3: cells[4:9], 4: nil} {
		if got := gained.worthVisiting(cells, pass); !slices.Equal(got, want) {
			t.Errorf("pass %d visits %v", pass, got)
		}
	}
}
