package generator

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"minab/catalog"
	"minab/catalog/design"
	"minab/catalog/records"
	"minab/generator/doubling"
	"minab/generator/internal/prove"
	"minab/internal/usage"
)

// The methods of proof, as records name them.
const (
	byGroups  = "groups"  // complements in the 5N/16 design, a group at a time
	byEven    = "even"    // complements in the even design, a column at a time
	byColumns = "columns" // all designs, a column at a time
)

// methods lists the enumerations that apply to a cell. Any one proves it. The smallest
// cells are also enumerated directly, which rests on no theorem.
func methods(cell catalog.Cell) []string {
	var list []string
	switch cell.Band() {
	case catalog.BandOpen:
		return []string{byColumns}
	case catalog.BandTheorem4:
		list = []string{byGroups}
	case catalog.BandEven:
		list = []string{byEven}
	}
	if cell.Runs <= 32 || cell.Runs == 64 && list != nil {
		list = append(list, byColumns)
	}
	return list
}

// enumeration is one method of proof, set up for one design.
type enumeration struct {
	method    string
	where     space
	incumbent []int
}

func newEnumeration(d design.Design, method string) (enumeration, error) {
	e := enumeration{method: method, where: home(catalog.CellOf(d))}
	if method == byColumns {
		e.where = spaceOf(named(doubling.NameSaturated, d.Runs()))
	}
	var inside bool
	if e.incumbent, inside = e.where.set(d); !inside {
		return e, fmt.Errorf("%s is no projection of the %s design, so better designs exist: run minab search first", catalog.ID(d), e.where.Parent.Name())
	}
	return e, nil
}

// bound words what the incumbent gives the enumeration to beat.
func (e enumeration) bound() string {
	pattern, whose := design.PatternOf(e.where.Parent.Runs(), e.incumbent), ""
	if e.where.Complement {
		whose = "complement with "
	}
	switch j := pattern.Resolution(); {
	case e.method == byGroups:
		return fmt.Sprintf("%sA4 = %s, A5 = %s", whose, pattern.A(4), pattern.A(5))
	case j == 0:
		return whose + "no word"
	default:
		return fmt.Sprintf("%sA%d = %s", whose, j, pattern.A(j))
	}
}

func (e enumeration) job(ctx context.Context, options prove.Options) (*prove.Job, error) {
	if e.method == byGroups {
		return prove.Complements(ctx, e.where.Parent, e.incumbent, options)
	}
	return prove.Columns(ctx, e.where.Parent.Runs(), e.incumbent, e.method == byEven, options)
}

// prover runs enumerations.
type prover struct {
	Options
	maxNodes int64
	saved    []checkpoint // to discard once the proofs are stored
}

// run carries an enumeration to its end, resuming where it can.
func (p *prover) run(ctx context.Context, r records.Record, e enumeration) (*prove.Progress, error) {
	job, err := e.job(ctx, prove.Options{Workers: p.workers(), MaxNodes: p.maxNodes})
	if err != nil {
		return nil, err
	}
	progress := job.Start()
	point := p.checkpoint("prove", fmt.Sprint(r.ID, e.method, progress.Nodes, len(progress.Done)))
	if resumed := new(prove.Progress); point.load(resumed) {
		progress = resumed
	}
	p.saved = append(p.saved, point)
	step, last := p.stage("prove "+r.Cell().Describe(), progress.Finished(), len(progress.Done)), time.Now()
	err = job.Run(ctx, progress, func() error {
		if step(); time.Since(last) < 250*time.Millisecond {
			return nil
		}
		last = time.Now()
		return point.save(progress)
	})
	if err == nil || errors.Is(err, context.Canceled) {
		err = errors.Join(err, point.save(progress))
	}
	return progress, err
}

// settle proves a record by every method that applies. If an enumeration finds a
// better design, it starts again with that one, and so returns a proved record.
func (p *prover) settle(ctx context.Context, r records.Record) (records.Record, error) {
	r.Proofs = nil
	command := "minab prove " + flags([]catalog.Cell{r.Cell()})
	for _, method := range methods(r.Cell()) {
		e, err := newEnumeration(r.Design, method)
		if err != nil {
			return r, err
		}
		progress, err := p.run(ctx, r, e)
		if err != nil {
			return r, err
		}
		// The incumbent is within its own bound, so a sound enumeration meets it or a better design.
		var best design.Design
		if len(progress.Best) > 0 {
			best, err = e.where.design(progress.Best[0])
		}
		if len(progress.Best) == 0 || err != nil || best.Pattern().Compare(r.Design.Pattern()) > 0 {
			return r, fmt.Errorf("the enumeration for %s missed its own incumbent, which is a bug in minab", r.ID)
		}
		if best.Pattern().Compare(r.Design.Pattern()) < 0 {
			return p.settle(ctx, records.New(best, catalog.Origin{Kind: catalog.Enumerated, Command: command}))
		}
		r.Proofs = append(r.Proofs, records.Proof{Method: method, Incumbent: e.bound(), Nodes: progress.Nodes, Command: command})
	}
	return r, nil
}

// Verdict reports on one cell that Prove was given.
type Verdict struct {
	Change
	Proved   bool            `json:"proved"` // false if the enumeration was given up
	Proofs   []records.Proof `json:"proofs"`
	Recorded []records.Proof `json:"recorded"` // the design's proofs before this run
}

// Repeats reports whether the run gave exactly the evidence on record.
func (v Verdict) Repeats() bool { return v.Proved && slices.Equal(v.Proofs, v.Recorded) }

// Prove runs the enumerations for the chosen cells, giving each up after maxNodes
// unless that is 0. A cell above N/2 factors stands for the one it is built from.
// Each verdict goes to report, after it is saved in source.Dir if that is set.
func Prove(ctx context.Context, source records.Source, selection Selection, maxNodes int64, options Options, report func(Verdict) error) error {
	chosen, err := selection.Cells()
	if err != nil {
		return err
	}
	set, err := records.Load(source)
	if err != nil {
		return err
	}
	cells := slices.DeleteFunc(withLineage(chosen), func(c catalog.Cell) bool { return methods(c) == nil })
	if len(cells) == 0 {
		return usage.Errorf("%s is proved by construction and needs no enumeration: see minab show %s", chosen[0].Describe(), chosen[0].Label())
	}
	if err := fill(ctx, set, cells, options); err != nil {
		return err
	}
	for _, cell := range cells {
		old, _ := set.Current(cell)
		p := &prover{Options: options, maxNodes: maxNodes}
		r, err := p.settle(ctx, old)
		if err != nil && !errors.Is(err, prove.ErrTooLarge) {
			return err
		}
		verdict := Verdict{Proved: err == nil, Recorded: old.Proofs}
		if verdict.Proved {
			verdict.Proofs = r.Proofs
		}
		if verdict.Change = apply(set, r); source.Dir != "" {
			if err := set.Save(source.Dir); err != nil {
				return err
			}
		}
		for _, point := range p.saved {
			point.discard()
		}
		if err := report(verdict); err != nil {
			return err
		}
	}
	return nil
}
