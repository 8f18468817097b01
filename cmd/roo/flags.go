package main

import (
	"errors"
	"fmt"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/kangaroo/kangaroo/internal/input"
	"github.com/kangaroo/kangaroo/internal/search"
)

// queryFlags say what to search for.
type queryFlags struct {
	patterns []string
	query    search.Query
}

func (f *queryFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringArrayVarP(&f.patterns, "pattern", "p", nil, "the `PATTERN` to search for (required)")
	flags.BoolVarP(&f.query.Degenerate, "degenerate", "d", false, "read IUPAC codes such as R and N as sets of bases")
	flags.BoolVarP(&f.query.IgnoreCase, "ignore-case", "i", false, "ignore ASCII case in text (sequences always do)")
	flags.IntVarP(&f.query.Goroutines, "threads", "j", runtime.GOMAXPROCS(0), "search on up to `N` cores")
}

func (f *queryFlags) compile() (*search.Searcher, error) {
	switch {
	case len(f.patterns) == 0:
		return nil, errors.New("no pattern: give one with -p")
	case len(f.patterns) > 1:
		return nil, fmt.Errorf("-p is given %d times: give one pattern at a time", len(f.patterns))
	case f.patterns[0] == "":
		return nil, errors.New("the pattern is empty")
	case f.query.Goroutines < 1:
		return nil, fmt.Errorf("--threads is %d: it must be at least 1", f.query.Goroutines)
	}
	f.query.Pattern = []byte(f.patterns[0])
	return search.New(f.query)
}

// inputFlags say how to read files.
type inputFlags struct {
	raw bool
}

func (f *inputFlags) addTo(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.raw, "raw", false, "take each file as one record of exact bytes")
}

// eachRecord visits the records of the files until the first error.
func (f *inputFlags) eachRecord(cmd *cobra.Command, paths []string, visit func(*input.Record) error) error {
	for record, err := range input.Records(paths, input.Options{Stdin: cmd.InOrStdin(), Raw: f.raw}) {
		if err != nil {
			return err
		}
		if err := visit(record); err != nil {
			return err
		}
	}
	return nil
}
