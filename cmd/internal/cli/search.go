package cli

import (
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"

	"github.com/spf13/cobra"

	"github.com/kangaroo/kangaroo/cmd/internal/input"
	"github.com/kangaroo/kangaroo/cmd/internal/locate"
	"github.com/kangaroo/kangaroo/cmd/internal/patternfile"
)

// SearchFlags are the flags that every search for patterns has.
type SearchFlags struct {
	patterns, PatternFiles []string
	wildcard               string
	Query                  locate.Query
	Files                  input.Options
	OutFile                string
	Quiet                  bool
}

// AddTo adds the flags to cmd.
func (f *SearchFlags) AddTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringArrayVarP(&f.patterns, "pattern", "p", nil, "search for `PATTERN`")
	flags.StringArrayVarP(&f.PatternFiles, "pattern-file", "f", nil, "read patterns from `FILE`: FASTA, one a line, a table or .xlsx")
	flags.BoolVarP(&f.Query.Degenerate, "degenerate", "d", false, "read IUPAC codes such as R and N as sets of bases")
	flags.BoolVarP(&f.Query.IgnoreCase, "ignore-case", "i", false, "ignore ASCII case in text (sequences always do)")
	flags.StringVar(&f.wildcard, "wildcard", "", "let the character `C` match anything, in patterns and in files")
	f.AddFileFlags(cmd)
}

// AddFileFlags adds those that do not concern the patterns.
func (f *SearchFlags) AddFileFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	AddChoice(cmd, &f.Files.Kind, "seq-type", "t", "take every record as this `TYPE`", map[string]input.Kind{
		"auto": input.Auto, "dna": input.DNA, "rna": input.RNA, "protein": input.Protein, "unlimit": input.Text,
	})
	flags.BoolVar(&f.Files.Raw, "raw", false, "take each file as one record of exact bytes")
	flags.StringVarP(&f.OutFile, "out-file", "o", "", "write to `FILE`, compressed if it ends in .gz, .zst or .xz")
	flags.IntVarP(&f.Query.Goroutines, "threads", "j", runtime.GOMAXPROCS(0), "use up to `N` cores")
	flags.BoolVar(&f.Quiet, "quiet", false, "show no hints and no progress bar")
}

// CheckFiles goes with AddFileFlags.
func (f *SearchFlags) CheckFiles(paths []string) error {
	switch {
	case f.Query.Goroutines < 1:
		return fmt.Errorf("--threads is %d: it must be at least 1", f.Query.Goroutines)
	case slices.Contains(f.PatternFiles, input.StdinPath) && slices.Contains(input.OrStdin(paths), input.StdinPath):
		return errors.New("standard input cannot hold both the patterns and what to search")
	}
	return nil
}

// Complete fills in the query from the flags that need more than parsing.
func (f *SearchFlags) Complete(cmd *cobra.Command, paths []string) (err error) {
	if err := f.CheckFiles(paths); err != nil {
		return err
	}
	f.Query.Wildcard, err = WildcardOf(cmd, f.wildcard)
	if err != nil {
		return err
	}
	for _, pattern := range f.patterns {
		f.Query.Patterns = append(f.Query.Patterns, input.Pattern{Symbols: []byte(pattern)})
	}
	read := patternfile.Read
	if f.Query.Syntax != locate.Literal {
		read = patternfile.ReadExpressions
	}
	f.PatternFiles = ExpandPaths(f.PatternFiles)
	for _, path := range f.PatternFiles {
		patterns, err := read(path, cmd.InOrStdin(), func(message string) { f.Hint(cmd.ErrOrStderr(), message) })
		if err != nil {
			return err
		}
		locate.NameBases(patterns)
		if len(f.Query.Patterns) > 0 { // otherwise, millions need no copy
			patterns = append(f.Query.Patterns, patterns...)
		}
		f.Query.Patterns = patterns
	}
	CollectLessOften(len(f.Query.Patterns))
	return nil
}

// WildcardOf returns the byte that --wildcard names, or nil without that flag.
func WildcardOf(cmd *cobra.Command, value string) (*byte, error) {
	switch {
	case !cmd.Flags().Changed("wildcard"):
		return nil, nil
	case len(value) != 1:
		return nil, fmt.Errorf("--wildcard is %q: it must be one byte", value)
	}
	return &[]byte(value)[0], nil
}

// Hint tells of a likely mistake, unless --quiet is given.
func (f *SearchFlags) Hint(stderr io.Writer, message string) {
	if !f.Quiet {
		Warn(stderr, "hint: "+message)
	}
}
