package main

import (
	"cmp"
	"io"
	"runtime"
	"slices"

	"github.com/spf13/cobra"

	"github.com/kangaroo/kangaroo/cmd/internal/cli"
	"github.com/kangaroo/kangaroo/cmd/internal/input"
	"github.com/kangaroo/kangaroo/cmd/internal/locate"
	"github.com/kangaroo/kangaroo/cmd/internal/output"
	"github.com/kangaroo/kangaroo/cmd/internal/terminal"
)

// A job is a search wired to its files and to the terminal.
type job struct {
	*locate.Searcher
	paths   []string
	records locate.Records // of those
	set     *output.Set
	outputs []io.Writer
	stderr  io.Writer
}

func (j job) warn(message string) { cli.Warn(j.stderr, "warning: "+message) }

// tablePath returns where the table goes.
func tablePath(f *cli.SearchFlags) string { return cmp.Or(f.OutFile, output.StdoutPath) }

// runJob checks the query before it creates the outputs, and needs Complete to have run.
func runJob(cmd *cobra.Command, f *cli.SearchFlags, paths, outputPaths []string, work func(job) error) error {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(min(f.Query.Goroutines, runtime.NumCPU())))
	paths = input.OrStdin(cli.ExpandPaths(paths))
	stdin, stderr := cmd.InOrStdin(), cmd.ErrOrStderr()
	f.Files.Stdin, f.Files.Goroutines = stdin, f.Query.Goroutines
	f.Query.Hint = func(message string) { f.Hint(stderr, message) }
	searcher, err := locate.New(f.Query)
	if err != nil {
		return err
	}

	var bar *terminal.Progress
	isTyping := slices.Contains(paths, input.StdinPath) && terminal.IsCapable(stdin)
	if terminal.IsCapable(stderr) && !f.Quiet && !isTyping {
		bar = terminal.StartProgress(stderr, input.TotalSize(paths, stdin))
		defer bar.Stop()
		f.Files.BytesRead, stderr = &bar.Done, bar.Around(stderr)
	}
	return withOutputSet(cmd, slices.Concat(paths, f.PatternFiles), outputPaths, func(set *output.Set, outputs []io.Writer) error {
		for i, w := range outputs {
			if bar != nil && terminal.Is(w) {
				outputs[i] = bar.Around(w)
			}
		}
		return work(job{searcher, paths, input.Records(paths, f.Files), set, outputs, stderr})
	})
}
