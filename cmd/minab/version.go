package main

import (
	"fmt"

	"minab/catalog"
)

type versionCommand struct{ jsonFlag }

func (*versionCommand) Help() string {
	return `The program and its catalog share one version.

Example:

    minab version --json`
}

func (c *versionCommand) Run() error {
	if c.JSON {
		return printJSON(map[string]any{"version": catalog.Version, "date": catalog.Date, "schema": catalog.SchemaVersion})
	}
	_, err := fmt.Printf("minab %s (%s), database schema %d\n", catalog.Version, catalog.Date, catalog.SchemaVersion)
	return err
}
