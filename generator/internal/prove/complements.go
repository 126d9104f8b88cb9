package prove

import (
	"context"
	"math"
	"slices"

	"minab/catalog/design"
	"minab/generator/doubling"
)

// Complements prepares the enumeration of every complement in the 5N/16 design that
// could leave as little aberration as the incumbent complement does. By Corollary 1
// that is those whose A4 and frequency term together are no higher.
func Complements(ctx context.Context, parent doubling.Parent, incumbent []int, options Options) (*Job, error) {
	limit, floor := complementLimit(parent, incumbent)
	return complements(ctx, parent, len(incumbent), limit, floor, 1, options)
}

// complementLimit returns the incumbent's A4 plus its frequencies' excess, and the A5
// that a balanced complement with that A4 needs to be as good.
func complementLimit(parent doubling.Parent, incumbent []int) (limit int64, floor int) {
	leading := design.Leading(parent.Runs(), incumbent, 5)
	excess := parent.FrequencyTerm(parent.Frequencies(incumbent)) - parent.FrequencyTerm(parent.Balanced(len(incumbent)))
	if frequencies := parent.Frequencies(incumbent); slices.Max(frequencies)-slices.Min(frequencies) <= 1 {
		floor = int(leading.A(5).Int64())
	}
	return leading.A(4).Int64() + excess, floor
}

// BestComplements returns complements for the keep best distinct patterns among all
// projections of the 5N/16 design with as many columns as the incumbent, best first.
func BestComplements(ctx context.Context, parent doubling.Parent, incumbent []int, keep int, options Options) ([][]int, error) {
	deleted := len(incumbent)
	all := doubling.Splits(parent.Runs(), deleted, math.MaxInt64)
	everything := all[len(all)-1].Excess + int64(deleted*deleted*deleted)
	limit, _ := complementLimit(parent, incumbent)
	for step := int64(1); ; limit, step = limit+step, 2*step {
		job, err := complements(ctx, parent, deleted, limit, 0, keep, options)
		if err != nil {
			return nil, err
		}
		if p, err := job.Complete(ctx); err != nil || len(p.Best) == keep || limit >= everything {
			return p.Best, err
		}
	}
}

func complements(ctx context.Context, parent doubling.Parent, deleted int, limit int64, floor, keep int, options Options) (*Job, error) {
	job := newJob(ctx, options, rankings(parent.Runs(), keep, parent.Complement))
	for _, split := range doubling.Splits(parent.Runs(), deleted, limit) {
		if split.Frequencies[0] > maxPoints || parent.Copies() > 1<<maxBits && dimension(split.Frequencies) > maxBits {
			return nil, ErrTooLarge
		}
		problem := &groupProblem{parent: parent, budget: int(limit - split.Excess), allShifts: keep > 1, reduce: !options.NoSymmetry}
		if split.Frequencies[0]-split.Frequencies[4] <= 1 {
			problem.floor = floor
		}
		if problem.split(job, split.Frequencies); job.setup.err != nil {
			break
		}
	}
	return job.ready()
}

// dimension is the most bits that a complement with these frequencies needs for its
// copies, after translating each group, and all five only by shifts that cancel.
func dimension(frequencies []int) int {
	needed := 0
	for _, f := range frequencies {
		needed += max(0, f-1)
	}
	return needed + min(1, slices.Min(frequencies))
}
