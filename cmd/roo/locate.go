package main

import (
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/kangaroo/kangaroo/internal/input"
	"github.com/kangaroo/kangaroo/internal/report"
)

type locateCommand struct {
	what       queryFlags
	files      inputFlags
	mismatches int
}

func newLocateCommand() *cobra.Command {
	var c locateCommand
	cmd := &cobra.Command{
		Use:   "locate -p PATTERN [FILE...]",
		Short: "List the places where a pattern matches, with mismatches allowed",
		Long: `List the places where a pattern matches, on both strands of DNA and RNA.

Files are FASTA or plain text, with or without gzip; "-" or no file means standard
input. The columns are those of seqkit locate (1-based, inclusive), then distance.`,
		Example: `  roo locate --mismatches 2 -p TATCACCGCCAGAGGTA samples/lambda.fa
  roo locate -d -m 1 -p GTGYCAGCMGCCGCGGTAA genome.fa.gz
  roo locate -i -m 1 -p "connection refused" < server.log`,
		RunE: c.run,
	}
	c.what.addTo(cmd)
	c.files.addTo(cmd)
	flags := cmd.Flags()
	flags.IntVarP(&c.mismatches, "mismatches", "m", 0, "allow up to `N` mismatches (also --max-mismatch)")
	flags.BoolVarP(&c.what.query.PlusOnly, "only-positive-strand", "P", false, "search only the plus strand")
	flags.SetNormalizeFunc(acceptSeqkitNames)
	return cmd
}

func acceptSeqkitNames(_ *pflag.FlagSet, name string) pflag.NormalizedName {
	if name == "max-mismatch" {
		return "mismatches"
	}
	return pflag.NormalizedName(name)
}

func (c *locateCommand) run(cmd *cobra.Command, paths []string) error {
	if c.mismatches < 0 {
		return fmt.Errorf("--mismatches is %d: it cannot be negative", c.mismatches)
	}
	searcher, err := c.what.compile()
	if err != nil {
		return err
	}
	table := report.NewHits(cmd.OutOrStdout(), c.what.query.Pattern)
	return table.Finish(c.files.eachRecord(cmd, paths, func(r *input.Record) error {
		return searcher.Locate(r, c.mismatches, table.Add)
	}))
}
