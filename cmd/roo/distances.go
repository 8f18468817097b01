package main

import (
	"github.com/spf13/cobra"

	"github.com/kangaroo/kangaroo/internal/input"
	"github.com/kangaroo/kangaroo/internal/report"
)

type distancesCommand struct {
	what  queryFlags
	files inputFlags
}

func newDistancesCommand() *cobra.Command {
	var c distancesCommand
	cmd := &cobra.Command{
		Use:   "distances -p PATTERN [FILE...]",
		Short: "List the number of mismatches at every position",
		Long: `List the number of mismatches at every position of the plus strand.

Files are read as by roo locate. The columns are seqID, start (1-based) and distance.`,
		Example: "  roo distances -p TATCACCGCCAGAGGTA samples/lambda.fa",
		RunE:    c.run,
	}
	c.what.query.PlusOnly = true
	c.what.addTo(cmd)
	c.files.addTo(cmd)
	return cmd
}

func (c *distancesCommand) run(cmd *cobra.Command, paths []string) error {
	searcher, err := c.what.compile()
	if err != nil {
		return err
	}
	table := report.NewDistances(cmd.OutOrStdout())
	return table.Finish(c.files.eachRecord(cmd, paths, func(r *input.Record) error {
		return searcher.Distances(r, table.Add)
	}))
}
