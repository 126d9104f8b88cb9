package prove

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"minab/catalog/design"
	. "minab/internal/testkit"
)

// randomWalk adds live columns at random, and calls visit after each.
func randomWalk(rng *rand.Rand, p *columnProblem, visit func(*columnWalk)) {
	p.budget, p.goals = 5000, []goal{{p.size + 1, 5000}}
	w := newColumnWalk(p)
	for len(w.set) < p.size && len(w.level().live) > 0 {
		w.push(w.level().live[rng.IntN(len(w.level().live))], 1)
		w.reprice()
		w.tabulate()
		visit(w)
	}
}

func TestLiveColumnsAreThoseThatMakeNoShorterWord(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for length, runs := range []int{3: 4, 4: 64, 5: 128, 6: 256, 7: 512, 8: 1024} {
		if runs == 0 {
			continue
		}
		dearest := int32(0)
		randomWalk(rng, &columnProblem{runs: runs, size: 14, length: length}, func(w *columnWalk) {
			var want []candidate
			for c := 1; c < runs; c++ {
				pattern := design.Leading(runs, append(slices.Clone(w.set), c), length)
				if resolution := pattern.Resolution(); resolution == 0 || resolution == length {
					gain := int32(pattern.A(length).Int64()) - int32(w.level().words)
					want = append(want, candidate{column: int32(c), gain: gain})
					dearest = max(dearest, gain)
				}
			}
			if !slices.Equal(w.level().live, want) {
				t.Fatalf("with words of length %d, %v leaves %v live, not %v", length, w.set, w.level().live, want)
			}
		})
		if dearest == 0 {
			t.Errorf("no column made a word of length %d, which tests too little", length)
		}
	}
}

func TestNoColumnIsDroppedThatCouldEndACompletion(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	for range 1000 {
		size, least := 1+rng.IntN(20), rng.Int32N(4)
		g := goal{size + 1 + rng.IntN(6), 20 + rng.IntN(60)}
		w := newColumnWalk(&columnProblem{runs: 16, length: 3 + rng.IntN(3), size: g.size, budget: g.budget, goals: []goal{g}})
		w.set = make([]int, size)
		w.level().goals, w.level().words = 1, rng.IntN(12)
		w.level().degrees = slices.Repeat([]int32{least}, size)

		gains := make([]int32, g.size-size)
		canEndWith := func(gain int32) bool {
			gains[len(gains)-1] = gain
			return w.canFinish(g, gains, least)
		}
		if dearest := w.dearest(); canEndWith(dearest+1) || canEndWith(dearest) != canEndWith(0) {
			t.Fatalf("%d columns with %d words, towards %v from %d: %d is not the limit", size, w.level().words, g, least, dearest)
		}
	}
}

// Ties are broken by these counts, so they must not depend on the order of the columns.
func TestLongDegreesCountTheWordsThroughEachColumn(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, p := range []*columnProblem{
		{runs: 32, size: 14, length: 3}, {runs: 256, size: 20, length: 4}, {runs: 128, size: 14, length: 4, even: true},
		{runs: 1024, size: 14, length: 5}, {runs: 1024, size: 14, length: 6, even: true},
	} {
		var w *columnWalk
		randomWalk(rng, p, func(grown *columnWalk) { w = grown })
		long := p.length + 1
		if p.even {
			long++
		}
		all := design.Leading(p.runs, w.set, long).A(long).Int64()
		for i, degree := range w.longDegrees(len(w.set)) {
			without := design.Leading(p.runs, slices.Delete(slices.Clone(w.set), i, i+1), long).A(long).Int64()
			if all == 0 || int64(degree) != all-without {
				t.Errorf("column %d of %v is in %d of %d words of length %d, not %d", i, w.set, all-without, all, long, degree)
			}
		}
	}
}

func TestTheBudgetAllowsJustTheGainsThatSomeCompletionHas(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	allowed := 0
	for range 3000 {
		size, least := 1+rng.IntN(12), rng.IntN(4)
		g := goal{size + 1 + rng.IntN(3), 10 + rng.IntN(40)}
		w := newColumnWalk(&columnProblem{runs: 16, length: 3 + rng.IntN(3), size: g.size, budget: g.budget, goals: []goal{g}})
		w.set = make([]int, size)
		w.level().words = rng.IntN(12)
		cheapest := make([]int32, rng.IntN(6))
		for i := range cheapest {
			cheapest[i] = rng.Int32N(9)
		}
		slices.Sort(cheapest)

		// completes tries every rising run of gains in which each column has at least the mean degree.
		var completes func(added, words, from int) bool
		completes = func(added, words, from int) bool {
			if size+added == g.size {
				return true
			}
			for gain := from; added < len(cheapest) && words+gain <= g.budget; gain++ {
				n := size + added + 1
				leads := n <= w.length || gain*n >= w.length*(words+gain)
				if leads && gain >= int(cheapest[added]) && completes(added+1, words+gain, gain) {
					return true
				}
			}
			return false
		}
		want := least - 1
		for completes(0, w.level().words, want+1) {
			want++
		}
		if want >= least {
			allowed++
		}
		if got := w.mostAffordable(g, cheapest, int32(least)); int(got) != want {
			t.Fatalf("%d columns with %d words of length %d, towards %v from %v: at most %d, not %d", size, w.level().words, w.length, g, cheapest, want, got)
		}
	}
	if allowed < 300 || allowed > 2700 {
		t.Errorf("%d of 3000 prefixes could go on, which tests too little", allowed)
	}
}

func TestSharesAddUpToASingleRun(t *testing.T) {
	incumbent := Must(design.New(128, []int{7, 11, 19, 29, 35, 45, 54, 67, 78, 85, 105, 122})).Columns()
	job := Must(Columns(t.Context(), 128, incumbent[:16], false, Options{Workers: 2}))
	whole, nodes := Must(job.Complete(t.Context())), job.Start().Nodes
	for index := range 3 {
		p := job.Share(index, 3)
		Check(t, job.Run(t.Context(), p, nil))
		if nodes += p.Nodes; p.Nodes == 0 {
			t.Errorf("share %d of %d subtasks did nothing", index, len(p.Done))
		}
	}
	if nodes != whole.Nodes {
		t.Errorf("the shares count %d nodes, and a single run %d", nodes, whole.Nodes)
	}
}

func TestTotalScalesASample(t *testing.T) {
	// The mean is 2 and its standard error 1, less the half that is known.
	if low, likely, high := Total([]float64{1, 3}, 4); low != 4 || likely != 8 || math.Abs(high-8-8*math.Sqrt(0.5)) > 1e-9 {
		t.Errorf("got %v, %v and %v", low, likely, high)
	}
	if low, _, high := Total([]float64{1, 3}, 2); low != 4 || high != 4 {
		t.Errorf("a whole count has the spread %v to %v", low, high)
	}
}
