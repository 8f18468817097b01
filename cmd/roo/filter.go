package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kangaroo/kangaroo/cmd/internal/cli"
	"github.com/kangaroo/kangaroo/cmd/internal/filter"
	"github.com/kangaroo/kangaroo/cmd/internal/input"
)

type filterCommand struct {
	cli.MatchFlags
	invert              bool
	paired, interleaved bool
	secondOutFile       string
	template            string
}

func newFilterCommand() *cobra.Command {
	var c filterCommand
	cmd := &cobra.Command{
		Use:   "filter -p PATTERN [FILE...]",
		Short: "Keep, drop or sort out the records in which patterns match",
		Long: `Write the records in which roo locate would find a hit, unchanged and in order.

Files are FASTA, FASTQ, BAM or SAM, compressed or not; "-" or no file means standard input.
-p and -f may be repeated.`,
		Example: `  roo filter -m 1 -d -p GTGYCAGCMGCCGCGGTAA reads.fq.gz -o 16S.fq.gz
  roo filter -v --edits 2 -p AGATCGGAAGAGCACACGTC --paired R1.fq R2.fq -o clean1.fq -O clean2.fq
  roo filter --edits 2 -f barcodes.csv --split 'out/{name}.fq.gz' reads.fq.gz`,
		RunE: c.run,
	}
	c.AddTo(cmd)
	flags := cmd.Flags()
	flags.BoolVarP(&c.invert, "invert-match", "v", false, "write the records that have no hit")
	flags.BoolVar(&c.paired, "paired", false, "take two files of mates, and keep or drop both by a hit in either")
	flags.BoolVar(&c.interleaved, "interleaved", false, "as --paired, for mates that follow each other")
	flags.StringVarP(&c.secondOutFile, "out-file2", "O", "", "write the second mates to `FILE`")
	flags.StringVar(&c.template, "split", "", "write each record to the file of its best pattern: `TEMPLATE` has {name}, and may have {mate}")
	_ = flags.MarkHidden("raw") // It exists, and is refused with the reason.
	cmd.MarkFlagsMutuallyExclusive("paired", "interleaved")
	return cmd
}

func (c *filterCommand) run(cmd *cobra.Command, paths []string) error {
	if err := c.checkInputs(cli.ExpandPaths(paths)); err != nil {
		return err
	}
	outputPaths, err := c.outputPaths(cmd)
	if err != nil {
		return err
	}
	if err := c.Complete(cmd, paths); err != nil {
		return err
	}
	c.Files.KeepOriginals, c.Files.DrainPipes = true, c.paired
	f := new(filter.Filter)
	c.Files.TakeHeader = f.TakeHeader
	return runJob(cmd, &c.SearchFlags, paths, outputPaths, func(j job) error {
		err := c.filter(f, j, outputPaths)
		if err == nil && f.NotPrimary() > 0 {
			c.Query.Hint(fmt.Sprintf("only primary alignments are written: %d secondary or supplementary ones were left out", f.NotPrimary()))
		}
		return err
	})
}

func (c *filterCommand) checkInputs(paths []string) error {
	switch {
	case c.Files.Raw:
		return errors.New("--raw makes each file one record, which leaves nothing to choose: see roo locate and roo grep")
	case c.paired && len(paths) != 2:
		return fmt.Errorf("--paired needs two files, not %d: for mates in one file, use --interleaved", len(paths))
	case c.paired && paths[0] == paths[1]:
		return fmt.Errorf("--paired has %s twice: for mates in one file, use --interleaved", paths[0])
	}
	return nil
}

// outputPaths returns none with --split, whose files depend on the patterns.
func (c *filterCommand) outputPaths(cmd *cobra.Command) ([]string, error) {
	switch {
	case cmd.Flags().Changed("split"):
		return nil, c.checkSplit()
	case c.secondOutFile == "" && c.paired && c.OutFile != "":
		return nil, errors.New("--paired needs -O for the second mates; with neither -o nor -O, it writes them interleaved")
	case c.secondOutFile == "":
		return []string{tablePath(&c.SearchFlags)}, nil
	case !c.paired && !c.interleaved:
		return nil, errors.New("-O is for second mates, and needs --paired or --interleaved")
	case c.OutFile == "" || c.OutFile == c.secondOutFile:
		return nil, errors.New("-O needs -o, with another file, for the first mates")
	}
	return []string{c.OutFile, c.secondOutFile}, nil
}

func (c *filterCommand) checkSplit() error {
	switch hasMate := strings.Contains(c.template, filter.MateField); {
	case c.invert:
		return errors.New("-v cannot go with --split, which writes the records without a hit to the file named unassigned")
	case c.OutFile != "" || c.secondOutFile != "":
		return errors.New("-o and -O cannot go with --split, which names the files itself")
	case !strings.Contains(c.template, filter.NameField):
		return fmt.Errorf("--split is %q: it needs {name}, as in 'out/{name}.fq.gz'", c.template)
	case c.paired && !hasMate:
		return fmt.Errorf("--split is %q: with --paired it needs {mate} too, as in 'out/{name}_R{mate}.fq.gz'", c.template)
	case hasMate && !c.paired && !c.interleaved:
		return errors.New("{mate} in --split needs --paired or --interleaved")
	}
	return nil
}

func (c *filterCommand) filter(f *filter.Filter, j job, outputPaths []string) (err error) {
	f.Searcher = j.Searcher
	if c.template == "" {
		f.Router = filter.Select(c.invert, outputPaths, j.outputs)
	} else {
		f.Router, err = filter.Split(c.template, j.PatternNames(c.Files.Kind), j.set, c.Query.Hint)
	}
	switch {
	case err != nil:
		return err
	case c.paired:
		return f.Paired(input.Records(j.paths[:1], c.Files), input.Records(j.paths[1:], c.Files))
	case c.interleaved:
		return f.Interleaved(j.records)
	}
	return f.Single(j.records)
}
