package main

import (
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/spf13/cobra"

	"github.com/kangaroo/kangaroo/algo/period"
	"github.com/kangaroo/kangaroo/cmd/internal/cli"
	"github.com/kangaroo/kangaroo/cmd/internal/input"
	"github.com/kangaroo/kangaroo/cmd/internal/output"
	"github.com/kangaroo/kangaroo/cmd/internal/periods"
	"github.com/kangaroo/kangaroo/cmd/internal/plot"
	"github.com/kangaroo/kangaroo/cmd/internal/report"
)

type periodsCommand struct {
	query    periods.Query
	files    input.Options
	wildcard string
	length   int64
	plotFile string
}

func newPeriodsCommand() *cobra.Command {
	var c periodsCommand
	cmd := &cobra.Command{
		Use:   "periods [FILE...]",
		Short: "List the shifts under which a record nearly matches itself",
		Long: `List the periods of each record, up to half its length: the shifts under which it matches
itself, with mismatches, edits or wildcards allowed.

To find the unit of a repeat without guessing a number of mismatches, use --top or --divergence.
A shift's divergence is the share of mismatches among the symbols that it compares.

Files are read as by roo locate. The columns are seqID, period and distance, and with
--top or --divergence also divergence.`,
		Example: `  roo periods --top 1 satellites.fa.gz
  roo periods --divergence 0.2 --plot shifts.svg satellites.fa.gz
  roo periods --mismatches 2 repeats.fa
  roo periods --raw --stream --mismatches 8 disk.img`,
		RunE: c.run,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.IntVarP(&c.query.K, "mismatches", "m", 0, "allow up to `N` mismatches")
	flags.IntVar(&c.query.K, "edits", 0, "allow up to `N` substitutions, insertions and deletions")
	flags.Float64Var(&c.query.Divergence, "divergence", 0, "allow up to this `SHARE` of mismatches, from 0 to 1")
	flags.IntVar(&c.query.Top, "top", 0, "list the `N` shifts of each record with the least divergence, best first")
	flags.StringVar(&c.plotFile, "plot", "", "draw the divergence of every shift to `FILE`, .svg or .png")
	flags.StringVar(&c.wildcard, "wildcard", "", "let the character `C` match anything")
	flags.BoolVar(&c.files.Raw, "raw", false, "take each file as one record of exact bytes")
	flags.BoolVar(&c.query.Stream, "stream", false, "keep sketches in place of the record; --edits then needs a file, to read twice")
	flags.Int64Var(&c.length, "length", 0, "with --stream, each record has `N` symbols; a pipe needs it")
	flags.IntVar(&c.query.MaxWildcards, "max-wildcards", 16, "with --stream, a record has at most `N` wildcards")
	cmd.MarkFlagsMutuallyExclusive("mismatches", "edits")
	cobra.CheckErr(cmd.MarkFlagFilename("plot", "svg", "png"))
	return cmd
}

// complete fills in the query from the flags that need more than parsing.
func (c *periodsCommand) complete(cmd *cobra.Command) (err error) {
	q, given := &c.query, cmd.Flags().Changed
	q.Edits, q.Ranked = given("edits"), given("divergence") || given("top")
	switch {
	case q.K < 0:
		return fmt.Errorf("the distance, %d, is negative", q.K)
	case !(q.Divergence >= 0 && q.Divergence <= 1):
		return fmt.Errorf("--divergence is %v: it is a share from 0 to 1, such as 0.05 for 5%%", q.Divergence)
	case given("top") && q.Top < 1:
		return fmt.Errorf("--top is %d: it must be at least 1", q.Top)
	case (q.Ranked || given("plot")) && (q.Stream || q.Edits):
		return errors.New("--divergence, --top and --plot count the mismatches of a record in memory, so they take neither --edits nor --stream")
	case q.Stream && q.Edits && given("wildcard"):
		return errors.New("--stream takes --edits or --wildcard, but not both")
	case q.Stream && q.Edits && q.K > period.MaxStreamEdits:
		return fmt.Errorf("--edits is %d: with --stream it may be up to %d", q.K, period.MaxStreamEdits)
	case given("length") && !q.Stream:
		return errors.New("--length needs --stream")
	case given("max-wildcards") && (!q.Stream || !given("wildcard")):
		return errors.New("--max-wildcards needs --stream and --wildcard")
	}
	if given("length") {
		q.Length = &c.length
	}
	if q.Ranked && !given("mismatches") {
		q.K = math.MaxInt
	}
	if !given("divergence") {
		q.Divergence = 1
	}
	hinted := false // once is enough for a file of many records
	q.Hint = func(message string) {
		if !hinted {
			cli.Warn(cmd.ErrOrStderr(), "hint: "+message)
		}
		hinted = true
	}
	q.Wildcard, err = cli.WildcardOf(cmd, c.wildcard)
	return err
}

func (c *periodsCommand) run(cmd *cobra.Command, paths []string) error {
	if err := c.complete(cmd); err != nil {
		return err
	}
	paths, c.files.Stdin = input.OrStdin(cli.ExpandPaths(paths)), cmd.InOrStdin()
	writeTable := func(w io.Writer) error {
		table := report.NewPeriods(w, c.query.Ranked)
		return table.Finish(c.query.Run(cmd.Context(), paths, c.files, table.Record))
	}
	if !cmd.Flags().Changed("plot") {
		return withStdout(cmd, paths, writeTable)
	}
	format, err := plot.FormatOf(c.plotFile)
	if err != nil {
		return err
	}
	return withOutputs(cmd, paths, []string{output.StdoutPath, c.plotFile}, func(outputs []io.Writer) error {
		var divergence plot.Divergence
		c.query.Plot = divergence.Add
		if err := writeTable(outputs[0]); err != nil {
			return err
		}
		return divergence.Draw(outputs[1], format)
	})
}
