// Command minab builds and queries the catalog of two-level fractional factorial designs.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/alecthomas/kong"

	"minab/internal/usage"
)

type commands struct {
	Build    buildCommand    `cmd:"" help:"Generate the database, then render the site."`
	Generate generateCommand `cmd:"" help:"Generate the database."`
	Render   renderCommand   `cmd:"" help:"Render the site from the database."`
	Serve    serveCommand    `cmd:"" help:"Preview the site on this machine."`
	Verify   verifyCommand   `cmd:"" help:"Recompute everything in a database and its site."`
	Show     showCommand     `cmd:"" help:"Describe one entry."`
	Export   exportCommand   `cmd:"" help:"Write an entry's matrix, JSON or run sheet."`
	Cite     citeCommand     `cmd:"" help:"Write a citation of an entry."`
	Check    checkCommand    `cmd:"" help:"Compare your own design with the catalog."`
	Project  projectCommand  `cmd:"" help:"Find the best projection of a repeatedly doubled design."`
	Search   searchCommand   `cmd:"" help:"Search longer for better designs, and record them."`
	Prove    proveCommand    `cmd:"" help:"Run, or repeat, the enumeration that proves a cell."`
	Merge    mergeCommand    `cmd:"" help:"Join the records from several machines."`
	Version  versionCommand  `cmd:"" help:"Print the versions of the program and its formats."`
}

func main() { os.Exit(run(os.Args[1:])) }

// run returns the exit status: 0 for success, 2 for bad usage or input, 1 for the rest.
func run(args []string) int {
	// Only the commands that take a context catch Ctrl-C; the others have nothing to tidy.
	interruptible := func() (context.Context, error) {
		ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
		context.AfterFunc(ctx, stop) // a second Ctrl-C ends the process at once
		return ctx, nil
	}
	parser := kong.Must(&commands{}, kong.Name("minab"), kong.BindSingletonProvider(interruptible),
		kong.Description("A catalog of minimum aberration and best known two-level fractional factorial designs."),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}))
	if len(args) == 0 {
		args = []string{"--help"}
	} else if args[0] == "help" {
		args = append(args[1:], "--help")
	} else if args[0] == "--version" {
		args[0] = "version"
	}
	command, err := parser.Parse(args)
	if err != nil {
		err = usage.Errorf("%w (see --help)", err)
	} else if err = command.Run(); err == nil {
		return 0
	}
	if errors.Is(err, context.Canceled) {
		err = errors.New("interrupted; what was there before is whole, and the same command carries on")
	}
	endProgress()
	fmt.Fprintln(os.Stderr, "minab:", strings.ReplaceAll(err.Error(), "\n", "; "))
	if usage.Is(err) {
		return 2
	}
	return 1
}
