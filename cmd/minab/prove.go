package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"

	"minab/generator"
	"minab/internal/usage"
)

type proveCommand struct {
	cellFlags
	recordFlags
	MaxNodes uint64 `placeholder:"N" help:"Give up on a cell after this many nodes. The default is never."`
	workFlags
	jsonFlag
}

func (*proveCommand) Help() string {
	return `Lists every design that could match or beat the cell's, and says whether the evidence equals the record's. ` +
		`New proofs are kept only with --records. After a kill, the same command resumes.

Example:

    minab prove --runs 1024 --factors 292`
}

func (c *proveCommand) Run(ctx context.Context) error {
	selection, err := c.selection()
	if err != nil {
		return err
	}
	if len(c.Runs) == 0 {
		return usage.Errorf("prove needs cells, since some would take years: add, say, --runs 1024 --factors 292")
	}
	options := c.options()
	if c.Records != "" {
		options.Checkpoints = filepath.Join(c.Records, ".progress")
	} else if cache, err := os.UserCacheDir(); err == nil {
		options.Checkpoints = filepath.Join(cache, "minab")
	}
	open := 0
	err = generator.Prove(ctx, c.source(), selection, int64(min(c.MaxNodes, 1<<62)), options, func(v generator.Verdict) error {
		if !v.Proved {
			open++
		}
		return c.print(v)
	})
	if err == nil && open > 0 {
		err = fmt.Errorf("%d of the enumerations were too large to finish, and prove nothing", open)
	}
	return err
}

func (c *proveCommand) print(v generator.Verdict) error {
	endProgress()
	if c.JSON {
		return printJSON(v)
	}
	if v.Improved {
		fmt.Printf("%s: beaten by %s, whose A%d is %s, not %s\n", v.Previous, v.ID, v.Length, v.To, v.From)
	}
	note := "recorded in " + c.Records
	switch {
	case !v.Proved:
		fmt.Printf("%s: not proved, the enumeration was given up\n", v.ID)
	case v.Repeats():
		note = "the same evidence as recorded"
	case len(v.Recorded) > 0:
		note = "NOT the evidence that was recorded"
	case c.Records == "":
		note = "add --records DIR to keep it"
	}
	for _, proof := range v.Proofs {
		fmt.Printf("%s: proved by %s, incumbent %s, %d nodes; %s\n", v.ID, proof.Method, proof.Incumbent, proof.Nodes, note)
	}
	return nil
}
