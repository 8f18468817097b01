package main

import (
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/kangaroo/kangaroo/cmd/internal/cli"
	"github.com/kangaroo/kangaroo/cmd/internal/input"
	"github.com/kangaroo/kangaroo/cmd/internal/output"
	"github.com/kangaroo/kangaroo/cmd/internal/report"
	"github.com/kangaroo/kangaroo/cmd/internal/terminal"
)

type locateCommand struct {
	cli.LocateFlags
	colour colourMode
}

func newLocateCommand() *cobra.Command {
	var c locateCommand
	cmd := &cobra.Command{
		Use:   "locate -p PATTERN [FILE...]",
		Short: "List the positions where patterns match, with mismatches or edits allowed",
		Long: `List the positions where patterns match, on both strands of DNA and RNA.

Files are FASTA, FASTQ, BAM, SAM or text, compressed or not; "-" or no file means
standard input. The columns are those of seqkit locate (1-based, inclusive), then distance.
-p and -f may be repeated.`,
		Example: `  roo locate --mismatches 2 -p TATCACCGCCAGAGGTA samples/lambda.fa
  roo locate -d -m 1 -p GTGYCAGCMGCCGCGGTAA --bed genome.fa.gz
  roo locate --edits 2 --cigar -f barcodes.csv reads.fq.gz -o hits.tsv
  roo locate -d --edits 4 --exact -3:-1 -p GAGTCCGAGCAGAAGAAGAANGG genome.fa.gz
  roo locate --prosite -p 'N-{P}-[ST]-{P}' --count proteins.fa
  roo locate -i -m 1 -p "connection refused" < server.log`,
		RunE: c.run,
	}
	c.AddTo(cmd)
	c.colour.addTo(cmd)
	return cmd
}

func (c *locateCommand) run(cmd *cobra.Command, paths []string) error {
	if err := c.Complete(cmd, paths); err != nil {
		return err
	}
	c.adaptToTerminal(cmd)
	return runJob(cmd, &c.SearchFlags, paths, []string{tablePath(&c.SearchFlags)}, func(j job) error {
		if c.Count {
			table := report.NewCounts(j.outputs[0], c.Layout)
			return table.Finish(c.addCounts(table, j))
		}
		table := report.NewHits(j.outputs[0], c.Layout, j.warn)
		return table.Finish(j.Locate(j.records, table.Add))
	})
}

// addCounts counts in each file apart if the table names them.
func (c *locateCommand) addCounts(table *report.Counts, j job) error {
	step := len(j.paths)
	if c.Layout.File {
		step = 1
	}
	for paths := range slices.Chunk(j.paths, step) {
		counts, err := j.Count(input.Records(paths, c.Files))
		if err != nil {
			return err
		}
		if err := table.Add(input.NameOf(paths[0]), counts); err != nil {
			return err
		}
	}
	return nil
}

func (c *locateCommand) adaptToTerminal(cmd *cobra.Command) {
	var stdout io.Writer // nil unless the table goes there
	if tablePath(&c.SearchFlags) == output.StdoutPath {
		stdout = cmd.OutOrStdout()
	}
	c.Layout.Colour, c.Layout.LineBuffered = c.colour.appliesTo(stdout), terminal.Is(stdout)
	c.Query.Align = c.NeedsAlignment()
}
