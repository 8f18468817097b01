package main

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/kangaroo/kangaroo/cmd/internal/cli"
	"github.com/kangaroo/kangaroo/cmd/internal/plot"
	"github.com/kangaroo/kangaroo/cmd/internal/report"
)

type distancesCommand struct {
	cli.SearchFlags
	plotFile string
}

func newDistancesCommand() *cobra.Command {
	var c distancesCommand
	cmd := &cobra.Command{
		Use:   "distances -p PATTERN [FILE...]",
		Short: "List or plot the number of mismatches at every position",
		Long: `List or plot the number of mismatches of one pattern at every position of the plus strand.

Files are read as by roo locate. The columns are seqID, start (1-based) and distance.`,
		Example: `  roo distances -p TATCACCGCCAGAGGTA samples/lambda.fa
  roo distances -p TATCACCGCCAGTGGTA samples/lambda.fa --plot operators.svg`,
		RunE: c.run,
	}
	c.Query.PlusOnly = true
	c.AddTo(cmd)
	cmd.Flags().StringVar(&c.plotFile, "plot", "", "draw to `FILE`, .svg or .png, and write the table only if -o is given")
	cobra.CheckErr(cmd.MarkFlagFilename("plot", "svg", "png"))
	return cmd
}

func (c *distancesCommand) run(cmd *cobra.Command, paths []string) error {
	if err := c.Complete(cmd, paths); err != nil {
		return err
	}
	if n := len(c.Query.Patterns); n > 1 {
		return fmt.Errorf("there are %d patterns: distances are for one at a time", n)
	}
	if c.plotFile == "" {
		return runJob(cmd, &c.SearchFlags, paths, []string{tablePath(&c.SearchFlags)}, func(j job) error {
			table := report.NewDistances(j.outputs[0])
			return table.Finish(j.Distances(j.records, table.Add))
		})
	}
	format, err := plot.FormatOf(c.plotFile)
	if err != nil {
		return err
	}
	outputPaths := []string{c.plotFile}
	if c.OutFile != "" {
		outputPaths = append(outputPaths, c.OutFile)
	}
	return runJob(cmd, &c.SearchFlags, paths, outputPaths, func(j job) error { return c.plot(j, format) })
}

// plot draws to the first output, and writes the table to the second, if any.
// After an error it draws what it has, as tables keep their rows.
func (c *distancesCommand) plot(j job, format plot.Format) error {
	pattern := c.Query.Patterns[0]
	profile := plot.NewProfile(cmp.Or(pattern.Name, string(pattern.Symbols)), len(pattern.Symbols))
	var table *report.Distances
	if len(j.outputs) > 1 {
		table = report.NewDistances(j.outputs[1])
	}
	err := j.Distances(j.records, func(id []byte, first int64, distances []uint32) error {
		profile.Add(id, first, distances)
		if table == nil {
			return nil
		}
		return table.Add(id, first, distances)
	})
	if table != nil {
		err = table.Finish(err)
	}
	if err != nil && profile.IsEmpty() {
		return err
	}
	return cmp.Or(err, profile.Draw(j.outputs[0], format))
}
