package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/text/encoding/htmlindex"

	"github.com/kangaroo/kangaroo/algo/regex"
	"github.com/kangaroo/kangaroo/cmd/internal/cli"
	"github.com/kangaroo/kangaroo/cmd/internal/grep"
	"github.com/kangaroo/kangaroo/cmd/internal/grep/walk"
	"github.com/kangaroo/kangaroo/cmd/internal/terminal"
)

// A grepCommand is a search, and the flags that need more than parsing to become part of it.
type grepCommand struct {
	grep.Search
	patternFiles      []string
	fixed, extended   bool
	edits, mismatches int
	digits            string // of the flags -0 to -9
	count, quiet      bool
	list              grep.Summary
	withName          *bool
	context           int
	separator         string
	noSeparator       bool
	encoding          string
	colour            colourMode
}

func newGrepCommand() *cobra.Command {
	var c grepCommand
	cmd := &cobra.Command{
		Use:   "grep PATTERN [FILE...]",
		Short: "List the lines that match a regular expression, with errors allowed",
		Long: `List the lines that come within some edits or mismatches of a regular expression,
in Go's syntax. The exit status is 0 if there are any, 1 if not, and 2 after an error.`,
		Example: `  roo grep -2 approximate words.txt.gz
  roo grep -rni --edits 1 --cost 'time ?out' logs
  roo grep -1 -ow --show-pattern -f names.txt letters.txt`,
		RunE: c.run,
	}
	c.addFlags(cmd)
	return cmd
}

func (c *grepCommand) run(cmd *cobra.Command, args []string) error {
	c.Out, c.Files.Stdin = cmd.OutOrStdout(), cmd.InOrStdin()
	c.Warn = func(message string) { cli.Warn(cmd.ErrOrStderr(), message) }
	for _, complete := range []func(*cobra.Command) error{c.completeErrors, c.completeFiles, c.completeFormat} {
		if err := complete(cmd); err != nil {
			return err
		}
	}
	paths, err := c.readPatterns(args)
	if err != nil {
		return err
	}
	cli.CollectLessOften(len(c.Query.Patterns))
	c.Files.Paths = cli.ExpandPaths(paths)
	c.Format.WithName = len(c.Files.Paths) > 1 || c.Files.Recursive && (len(paths) == 0 || walk.IsDir(c.Files.Paths[0]))
	if c.withName != nil {
		c.Format.WithName = *c.withName
	}
	outcome, err := c.Run()
	switch {
	case err != nil:
		return err
	case outcome.Failed:
		return quietExit(exitError)
	case !outcome.Selected:
		return quietExit(exitNoMatch)
	}
	return nil
}

// completeErrors settles how many errors a match may have.
func (c *grepCommand) completeErrors(cmd *cobra.Command) error {
	q, isLimited := &c.Query, cmd.Flags().Changed("edits") || cmd.Flags().Changed("mismatches")
	switch {
	case min(c.edits, c.mismatches) < 0:
		return fmt.Errorf("the number of errors is %d: it cannot be negative", min(c.edits, c.mismatches))
	case len(c.digits) > 1:
		return fmt.Errorf("-%s is more than one digit, and -0 to -9 may be given only once: write --edits %[1]s for so many edits, or -C %[1]s for context", c.digits)
	case c.digits != "" && isLimited:
		return fmt.Errorf("-%s is short for --edits %[1]s, so it cannot go with --edits or --mismatches", c.digits)
	case c.digits != "":
		c.edits, isLimited = int(c.digits[0]-'0'), true
	case q.Best && !isLimited:
		c.edits, isLimited = regex.MaxSymbols, true
	}
	q.K, q.MismatchesOnly = c.edits+c.mismatches, c.mismatches > 0
	for i, cost := range []int{q.InsertCost, q.DeleteCost, q.SubstituteCost} {
		name := []string{"insert-cost", "delete-cost", "substitute-cost"}[i]
		if cost < 1 {
			return fmt.Errorf("--%s is %d: it must be at least 1", name, cost)
		}
		if cmd.Flags().Changed(name) && !isLimited {
			return fmt.Errorf("--%s needs --edits, which is then the greatest cost of a match", name)
		}
	}
	if q.Transpositions && (!isLimited || q.MismatchesOnly) {
		return errors.New("--transpositions needs --edits")
	}
	return nil
}

func (c *grepCommand) completeFiles(*cobra.Command) (err error) {
	f := &c.Files
	f.Recursive = f.Recursive || f.FollowLinks
	switch {
	case f.Goroutines < 1:
		return fmt.Errorf("--threads is %d: it must be at least 1", f.Goroutines)
	case c.encoding == "":
		return nil
	}
	f.Encoding, err = htmlindex.Get(strings.Replace(strings.ToLower(c.encoding), "latin-", "latin", 1))
	name, _ := htmlindex.Name(f.Encoding)
	switch {
	case err != nil || name == "replacement": // which stands for those that browsers refuse
		return fmt.Errorf("--encoding is %q, which is not known: try latin1, windows-1251, shift_jis, gbk or utf-16le", c.encoding)
	case name == "utf-8":
		f.Encoding = nil
	}
	return nil
}

func (c *grepCommand) completeFormat(cmd *cobra.Command) error {
	f, flags := &c.Format, cmd.Flags()
	if least := min(c.context, f.Before, f.After); least < 0 {
		return fmt.Errorf("the context is %d lines: it cannot be negative", least)
	}
	if !flags.Changed("before-context") {
		f.Before = c.context
	}
	if !flags.Changed("after-context") {
		f.After = c.context
	}
	if !c.noSeparator && slices.ContainsFunc([]string{"context", "before-context", "after-context"}, flags.Changed) {
		f.GroupSeparator = &c.separator
	}
	if c.count {
		f.Summary = grep.Counts
	}
	f.Summary = cmp.Or(c.list, f.Summary)
	if c.quiet {
		f.Summary = grep.Silence
	}
	f.EscapeNames = terminal.Is(c.Out)
	if c.colour.appliesTo(c.Out) {
		f.Palette, f.EscapeNames = grep.NewPalette(os.Getenv("GREP_COLORS")), true
	}
	return nil
}

// readPatterns returns the arguments that are left.
func (c *grepCommand) readPatterns(args []string) ([]string, error) {
	q := &c.Query
	if c.fixed {
		q.Syntax = grep.Fixed
	} else if c.extended {
		q.Syntax = grep.Extended
	}
	if len(q.Patterns)+len(c.patternFiles) == 0 {
		if len(args) == 0 {
			return nil, errors.New("no pattern: give one as the first argument, or with -e or -f")
		}
		q.Patterns, args = args[:1], args[1:]
	}
	if len(q.Patterns) > 0 { // as in grep, each line of one is a pattern
		q.Patterns = strings.Split(strings.Join(q.Patterns, "\n"), "\n")
	}
	for _, path := range cli.ExpandPaths(c.patternFiles) {
		if err := q.ReadPatterns(path, c.Files.Stdin, c.Files.Encoding); err != nil {
			return nil, err
		}
	}
	return args, nil
}

// excludeFrom takes a file of globs.
func (c *grepCommand) excludeFrom(cmd *cobra.Command, path string) error {
	var globs grep.Query
	err := globs.ReadPatterns(path, cmd.InOrStdin(), nil)
	for _, glob := range globs.Patterns {
		err = cmp.Or(err, c.Files.Files.Add(glob, false))
	}
	return err
}
