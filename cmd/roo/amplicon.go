package main

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kangaroo/kangaroo/algo/amplicon"
	"github.com/kangaroo/kangaroo/cmd/internal/cli"
	"github.com/kangaroo/kangaroo/cmd/internal/input"
	"github.com/kangaroo/kangaroo/cmd/internal/locate"
	"github.com/kangaroo/kangaroo/cmd/internal/output"
	"github.com/kangaroo/kangaroo/cmd/internal/patternfile"
	"github.com/kangaroo/kangaroo/cmd/internal/report"
	"github.com/kangaroo/kangaroo/cmd/internal/terminal"
)

type ampliconCommand struct {
	cli.SearchFlags
	forward, reverse []string
	pcr              locate.PCR
	layout           report.Layout
	bed, json        bool
}

func newAmpliconCommand() *cobra.Command {
	var c ampliconCommand
	cmd := &cobra.Command{
		Use:   "amplicon -F PRIMER -R PRIMER [FILE...]",
		Short: "List what pairs of primers would amplify (in-silico PCR)",
		Long: `List every product of pairs of primers, on both strands of DNA and RNA.

Write each primer from its 5' end; IUPAC codes stand for sets of bases. A product includes
both primers. Files are read as by roo locate, and positions are 1-based and inclusive.`,
		Example: `  roo amplicon -F GTGYCAGCMGCCGCGGTAA -R GGACTACNVGGGTWTCTAAT genome.fa.gz
  roo amplicon -f pairs.tsv -m 2 --exact -3:-1 --max-len 2000 --bed genome.fa.gz`,
		RunE: c.run,
	}
	c.Query.Degenerate = true
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringArrayVarP(&c.forward, "forward", "F", nil, "the forward `PRIMER`")
	flags.StringArrayVarP(&c.reverse, "reverse", "R", nil, "the reverse `PRIMER`")
	flags.StringArrayVarP(&c.PatternFiles, "primer-file", "f", nil, "read pairs from `FILE`: a table of names, forward and reverse primers")
	cli.AddDistanceFlags(cmd, &c.Query)
	flags.Var((*cli.RangeValue)(&c.Query.Exact), "exact", "allow no error in positions `A:B` of each primer; -3:-1 is its 3' end")
	flags.IntVar(&c.pcr.MinLen, "min-len", 0, "leave out products of fewer than `N` bases")
	flags.IntVar(&c.pcr.MaxLen, "max-len", amplicon.DefaultMaxLen, "leave out products of more than `N` bases")
	flags.BoolVarP(&c.Query.PlusOnly, "only-positive-strand", "P", false, "list only the products of the plus strand")
	flags.BoolVarP(&c.Query.Circular, "circular", "c", false, "let products run from the end of a record into its start")
	flags.BoolVarP(&c.layout.File, "with-filename", "H", false, "add the column file")
	flags.BoolVar(&c.bed, "bed", false, "write BED6")
	flags.BoolVar(&c.json, "json", false, "write one JSON object a line")
	c.AddFileFlags(cmd)
	cmd.MarkFlagsMutuallyExclusive("bed", "json")
	return cmd
}

func (c *ampliconCommand) run(cmd *cobra.Command, paths []string) error {
	if err := cmp.Or(c.check(), c.CheckFiles(paths), cli.CompleteDistance(cmd, &c.Query)); err != nil {
		return err
	}
	if err := c.completePairs(cmd); err != nil {
		return err
	}
	switch {
	case c.bed:
		c.layout.Format = report.BED
	case c.json:
		c.layout.Format = report.JSON
	}
	c.layout.LineBuffered = tablePath(&c.SearchFlags) == output.StdoutPath && terminal.Is(cmd.OutOrStdout())
	return runJob(cmd, &c.SearchFlags, paths, []string{tablePath(&c.SearchFlags)}, func(j job) error {
		table := report.NewProducts(j.outputs[0], c.layout, j.warn)
		return table.Finish(j.Amplify(j.records, &c.pcr, table.Add))
	})
}

func (c *ampliconCommand) check() error {
	switch {
	case len(c.forward) != len(c.reverse):
		return fmt.Errorf("there are %d of -F and %d of -R: each forward primer needs a reverse one", len(c.forward), len(c.reverse))
	case len(c.forward) == 0 && len(c.PatternFiles) == 0:
		return errors.New("no primers: give a pair with -F and -R, or a file of pairs with -f")
	case c.pcr.MinLen < 0:
		return fmt.Errorf("--min-len is %d: it cannot be negative", c.pcr.MinLen)
	case c.pcr.MaxLen < max(c.pcr.MinLen, 1):
		return fmt.Errorf("--max-len is %d: it must be at least %d", c.pcr.MaxLen, max(c.pcr.MinLen, 1))
	case c.layout.File && c.bed:
		return errors.New("--with-filename cannot go with --bed, which has no column for it")
	}
	return nil
}

func (c *ampliconCommand) completePairs(cmd *cobra.Command) error {
	for i := range c.forward {
		if strings.Contains(c.forward[i]+c.reverse[i], ",") {
			return errors.New("a primer has a comma: give each pair its own -F and -R")
		}
		c.pcr.Pairs = append(c.pcr.Pairs, input.Pair{Forward: []byte(c.forward[i]), Reverse: []byte(c.reverse[i])})
	}
	c.PatternFiles = cli.ExpandPaths(c.PatternFiles)
	for _, path := range c.PatternFiles {
		pairs, err := patternfile.ReadPairs(path, cmd.InOrStdin(), func(message string) { c.Hint(cmd.ErrOrStderr(), message) })
		if err != nil {
			return err
		}
		c.pcr.Pairs = append(c.pcr.Pairs, pairs...)
	}
	c.Query.Patterns = c.pcr.Primers()
	return nil
}
