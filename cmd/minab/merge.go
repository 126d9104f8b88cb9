package main

import (
	"minab/generator"
	"minab/internal/usage"
)

type mergeCommand struct {
	Folders []string `arg:"" name:"folder" help:"Folders of records to take from. They are not changed."`
	recordFlags
	BestOnly bool `help:"Take only each cell's best design, not the earlier ones that it superseded."`
	jsonFlag
}

func (*mergeCommand) Help() string {
	return `Adds the folders' designs and proofs to the one that --records names.

Example:

    minab merge --records mine node1 node2`
}

func (c *mergeCommand) Run() error {
	if c.Records == "" {
		return usage.Errorf("merge needs a folder for the result: add --records DIR")
	}
	changes, err := generator.Merge(c.source(), c.Folders, c.BestOnly)
	if err != nil {
		return err
	}
	return c.printChanges(changes)
}
