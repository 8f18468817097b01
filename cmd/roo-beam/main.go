// Roo-beam runs roo locate over many files on an Apache Beam runner.
//
// Run "roo-beam help locate", or see docs/beam.md.
package main

import (
	"flag"
	"os"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/spf13/cobra"

	"github.com/kangaroo/kangaroo/cmd/internal/cli"
	"github.com/kangaroo/kangaroo/cmd/roo-beam/internal/wire"
)

const exitError = 2 // as in roo

func main() {
	cli.Program = "roo-beam"
	if len(os.Args) > 1 && strings.HasPrefix(os.Args[1], "--worker=") { // as Beam's container starts it
		flag.Parse()
		beam.Init() // A worker never returns from this.
	}
	root := &cobra.Command{
		Use:           cli.Program,
		Short:         "Search many files on an Apache Beam runner",
		Version:       cli.Version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(newLocateCommand())
	if err := root.Execute(); err != nil {
		cli.Warn(os.Stderr, wire.Cause(err))
		os.Exit(exitError)
	}
}
