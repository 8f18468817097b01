package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/spf13/cobra"

	"github.com/kangaroo/kangaroo/cmd/internal/cli"
	"github.com/kangaroo/kangaroo/cmd/internal/report"
	"github.com/kangaroo/kangaroo/cmd/roo-beam/internal/search"
	"github.com/kangaroo/kangaroo/cmd/roo-beam/internal/sink"
	"github.com/kangaroo/kangaroo/cmd/roo-beam/internal/store"
)

type locateCommand struct {
	cli.LocateFlags
	keepGoing bool
	splitSize cli.ByteCount
}

func newLocateCommand() *cobra.Command {
	c := locateCommand{splitSize: search.DefaultSplitSize}
	cmd := &cobra.Command{
		Use:   "locate -p PATTERN -o PREFIX FILE...",
		Short: "List the positions where patterns match, in sharded tables",
		Long: `Write the rows of roo locate -H to PREFIX-00000-of-0000N.tsv, and then the marker PREFIX.SUCCESS.

A FILE is a path or a glob: local, gs:// or s3://. Beam's other flags work too, such as --project
and --staging_location, except that Dataflow's region is --dataflow_region.`,
		Example: `  roo-beam locate -m 2 -p TATCACCGCCAGAGGTA -o out/hits 'genomes/*.fa.gz'
  roo-beam locate -d -f primers.csv --keep-going -o /shared/hits '/shared/runs/*.fq.gz' \
      --runner flink --endpoint localhost:8099`,
		RunE: c.run,
	}
	c.AddTo(cmd)
	flags := cmd.Flags()
	flags.Lookup("out-file").Usage = "write files whose names start with `PREFIX`"
	flags.Lookup("quiet").Usage = "show no hints, and only the runner's warnings"
	threads := flags.Lookup("threads")
	threads.Usage, threads.DefValue = "use up to `N` cores for a bundle: by default all in this process, and 1 on another runner", "0"
	for _, name := range []string{"with-filename", "bed", "gtf"} { // always on, and refused with the reason
		flags.Lookup(name).Hidden = true
	}
	flags.BoolVar(&c.keepGoing, "keep-going", false, "list files that are corrupt or missing in PREFIX.failures.tsv, and go on")
	flags.Var(&c.splitSize, "split-size", "split plain and bgzip files into parts of `BYTES`, or not at all if 0: by default 64M, and 0 in this process")
	flags.Lookup("split-size").DefValue = "0"
	addBeamFlags(cmd)
	return cmd
}

func (c *locateCommand) run(cmd *cobra.Command, globs []string) error {
	ctx := cmd.Context()
	beam.Init()
	runner, runnerErr := chosenRunner()
	prefix, prefixErr := sink.NewPrefix(c.OutFile)
	if err := cmp.Or(runnerErr, prefixErr, c.complete(cmd, globs, runner)); err != nil {
		return err
	}
	paths, err := findInputs(ctx, globs, c.keepGoing)
	if err != nil {
		return err
	}
	p, err := c.pipeline(paths, prefix)
	if err != nil {
		return err
	}
	if err := checkNotReplaced(ctx, append(paths, c.PatternFiles...), prefix); err != nil {
		return err
	}
	if !isRehearsal() {
		// The marker of an earlier job must not pass for this one's.
		if err := store.Remove(ctx, prefix.Marker()); err != nil {
			return err
		}
	}
	if err := execute(ctx, runner, p, cmd.ErrOrStderr(), c.Quiet); err != nil {
		if runner == directRunner { // a job elsewhere may have only lost touch
			_ = prefix.RemoveDrafts(ctx) // The next job to succeed removes any that stay.
		}
		return err
	}
	if isRehearsal() || isDetached() {
		return nil
	}
	return c.checkOutcome(ctx, prefix, cmd.ErrOrStderr())
}

func (c *locateCommand) complete(cmd *cobra.Command, globs []string, runner string) error {
	flags := cmd.Flags()
	switch {
	case len(globs) == 0:
		return errors.New("no files: give their paths, or globs such as 'runs/*.fq.gz'")
	case flags.Changed("bed") || flags.Changed("gtf"):
		return errors.New("--bed and --gtf have no column for the file: use the table, or --json")
	case runner == directRunner && !flags.Changed("split-size"): // it would search the parts in turn
		c.splitSize = 0
	case runner != directRunner && !flags.Changed("threads"): // it keeps the cores busy with bundles
		c.Query.Goroutines = 1
	}
	c.Layout.File = true
	return c.Complete(cmd, globs)
}

func (c *locateCommand) pipeline(paths []string, prefix sink.Prefix) (*beam.Pipeline, error) {
	p, s := beam.NewPipelineWithRoot()
	results, err := search.Files(s, search.Job{
		Query: c.Query, Kind: c.Files.Kind, Raw: c.Files.Raw,
		Count: c.Count, Quiet: c.Quiet, KeepGoing: c.keepGoing, SplitSize: int64(c.splitSize),
	}, beam.CreateList(s, paths))
	if err != nil {
		return nil, err
	}
	sink.Write(s, sink.Tables{Prefix: prefix, Layout: c.Layout, Count: c.Count, KeepGoing: c.keepGoing}, results)
	return p, nil
}

// checkOutcome trusts only the marker, since Beam reports no error for a job that was cancelled.
func (c *locateCommand) checkOutcome(ctx context.Context, prefix sink.Prefix, stderr io.Writer) error {
	if _, err := store.Size(ctx, prefix.Marker()); err != nil {
		return fmt.Errorf("the job was cancelled, or its workers do not share the output's folder: %w", err)
	}
	if !c.keepGoing {
		return nil
	}
	size, err := store.Size(ctx, prefix.Failures())
	if size > int64(len(report.FailuresHeader)) {
		cli.Warn(stderr, "warning: some files could not be searched: see "+prefix.Failures())
	}
	return err
}
