package main

import (
	"runtime"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/kangaroo/kangaroo/cmd/internal/cli"
	"github.com/kangaroo/kangaroo/cmd/internal/grep"
	"github.com/kangaroo/kangaroo/cmd/internal/input"
)

// otherGrepNames are the second names that GNU grep has for some flags.
var otherGrepNames = map[string]string{"colour": "color", "silent": "quiet"}

func (c *grepCommand) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.SetNormalizeFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		if first, ok := otherGrepNames[name]; ok {
			name = first
		}
		return pflag.NormalizedName(name)
	})
	c.addErrorFlags(flags)
	c.addPatternFlags(flags)
	c.addOutputFlags(cmd)
	c.addFileFlags(cmd)
	flags.Bool("help", false, "help for grep") // without -h
	cmd.MarkFlagsMutuallyExclusive("edits", "mismatches")
	cmd.MarkFlagsMutuallyExclusive("extended-regexp", "fixed-strings")
	cmd.MarkFlagsMutuallyExclusive("encoding", "raw")
}

func (c *grepCommand) addErrorFlags(flags *pflag.FlagSet) {
	q := &c.Query
	flags.IntVar(&c.edits, "edits", 0, "allow up to `N` insertions, deletions and substitutions; -1 to -9 are short for it")
	for n := range 10 {
		digit := strconv.Itoa(n)
		addSwitch(flags, "edits-"+digit, digit, "", func() { c.digits += digit }).Hidden = true
	}
	flags.IntVar(&c.mismatches, "mismatches", 0, "allow up to `N` substitutions")
	flags.BoolVar(&q.Transpositions, "transpositions", false, "count a swap of adjacent characters as one edit")
	flags.IntVar(&q.InsertCost, "insert-cost", 1, "count an extra character in the text as `N` edits")
	flags.IntVar(&q.DeleteCost, "delete-cost", 1, "count a missing character as `N` edits")
	flags.IntVar(&q.SubstituteCost, "substitute-cost", 1, "count a wrong character as `N` edits")
	flags.BoolVar(&q.Best, "best", false, "select only the lines of least cost in all the files")
}

func (c *grepCommand) addPatternFlags(flags *pflag.FlagSet) {
	q := &c.Query
	flags.StringArrayVarP(&q.Patterns, "regexp", "e", nil, "match `PATTERN`; may be repeated")
	flags.StringArrayVarP(&c.patternFiles, "file", "f", nil, "match the patterns in `FILE`, one a line")
	flags.BoolVarP(&c.extended, "extended-regexp", "E", false, "take patterns as extended expressions, as they are without it")
	flags.BoolVarP(&c.fixed, "fixed-strings", "F", false, "take patterns literally")
	flags.BoolVarP(&q.IgnoreCase, "ignore-case", "i", false, "ignore case")
	addSwitch(flags, "no-ignore-case", "", "undo an earlier -i", func() { q.IgnoreCase = false })
	flags.BoolVarP(&q.Words, "word-regexp", "w", false, "match only whole words")
	flags.BoolVarP(&q.WholeLines, "line-regexp", "x", false, "match only whole lines")
	flags.BoolVarP(&q.Invert, "invert-match", "v", false, "select the lines that do not match")
	flags.Int64VarP(&q.MaxCount, "max-count", "m", 0, "stop after `N` selected lines of each file")
	q.MaxCount = -1
}

func (c *grepCommand) addOutputFlags(cmd *cobra.Command) {
	f, flags := &c.Format, cmd.Flags()
	flags.BoolVarP(&c.count, "count", "c", false, "write only the number of lines in each file")
	addSwitch(flags, "files-with-matches", "l", "write only the names of files with a selected line", func() { c.list = grep.NamesWithLines })
	addSwitch(flags, "files-without-match", "L", "write only the names of files without one", func() { c.list = grep.NamesWithoutLines })
	flags.BoolVarP(&c.quiet, "quiet", "q", false, "write nothing, and stop at the first line (also --silent)")
	flags.BoolVarP(&f.OnlyMatching, "only-matching", "o", false, "write only the matches, one a line")

	yes, no := true, false
	addSwitch(flags, "with-filename", "H", "write each line's file", func() { c.withName = &yes })
	addSwitch(flags, "no-filename", "h", "never write a line's file", func() { c.withName = &no })
	flags.StringVar(&c.Files.StdinName, "label", input.NameOf(input.StdinPath), "give standard input this `NAME`")
	flags.BoolVarP(&f.NULAfterName, "null", "Z", false, "write a NUL byte after a file's name")
	flags.BoolVarP(&f.WithNumber, "line-number", "n", false, "write each line's number")
	flags.BoolVarP(&f.WithOffset, "byte-offset", "b", false, "write each line's offset, or with -o each match's")
	flags.BoolVar(&f.WithCost, "cost", false, "write each line's least number of errors")
	flags.BoolVar(&f.WithPattern, "show-pattern", false, "write the pattern that matched")

	flags.IntVarP(&f.After, "after-context", "A", 0, "write `N` lines after each selected one")
	flags.IntVarP(&f.Before, "before-context", "B", 0, "write `N` lines before each selected one")
	flags.IntVarP(&c.context, "context", "C", 0, "write `N` lines on both sides")
	flags.StringVar(&c.separator, "group-separator", "--", "write `TEXT` between lines of context that are not adjacent")
	flags.BoolVar(&c.noSeparator, "no-group-separator", false, "write nothing there")

	c.colour.addTo(cmd)
	flags.Lookup("color").NoOptDefVal = "auto"
	flags.Lookup("color").Usage += " (also --colour)"
	flags.BoolVar(&f.LineBuffered, "line-buffered", false, "write each line by itself")
	flags.BoolVarP(&c.Files.HideErrors, "no-messages", "s", false, "say nothing of files that cannot be read")
}

func (c *grepCommand) addFileFlags(cmd *cobra.Command) {
	f, flags := &c.Files, cmd.Flags()
	flags.BoolVarP(&f.Recursive, "recursive", "r", false, "search the files under directories")
	flags.BoolVarP(&f.FollowLinks, "dereference-recursive", "R", false, "likewise, and follow every symbolic link")
	flags.Func("include", "search only the files whose names match `GLOB`", func(glob string) error { return f.Files.Add(glob, true) })
	flags.Func("exclude", "skip the files whose names match `GLOB`", func(glob string) error { return f.Files.Add(glob, false) })
	flags.Func("exclude-from", "skip those that match a glob in `FILE`", func(path string) error { return c.excludeFrom(cmd, path) })
	flags.Func("exclude-dir", "skip the directories whose names match `GLOB`", func(glob string) error {
		return f.Dirs.Add(strings.TrimRight(glob, "/"), false)
	})
	flags.BoolVar(&f.GitIgnore, "gitignore", false, "skip .git and what git ignores, under directories")
	flags.IntVarP(&f.Goroutines, "threads", "j", runtime.GOMAXPROCS(0), "search up to `N` files at a time")

	addSwitch(flags, "text", "a", "write the lines of binary files too", func() { f.Binary = grep.BinaryAsText })
	addSwitch(flags, "skip-binary", "I", "take binary files to have no match", func() { f.Binary = grep.SkipBinary })
	cli.AddChoice(cmd, &f.Binary, "binary-files", "", "take binary files as this `TYPE`", map[string]grep.BinaryPolicy{
		"binary": grep.NoteBinary, "text": grep.BinaryAsText, "without-match": grep.SkipBinary,
	})
	flags.BoolVarP(&c.Query.NULTerminated, "null-data", "z", false, "end lines with NUL bytes, in files and in the output")
	flags.StringVar(&c.encoding, "encoding", "", "read files in the encoding `NAME`, such as latin1, unless they have a byte-order mark")
	flags.BoolVar(&f.KeepCompressed, "no-decompress", false, "take compressed files as they are")
	flags.BoolVar(&c.Query.Bytes, "raw", false, "take files as exact bytes, each one symbol")
}

// addSwitch adds a flag that acts when it is met, so that the last of several wins.
func addSwitch(flags *pflag.FlagSet, name, shorthand, usage string, act func()) *pflag.Flag {
	flag := flags.VarPF(switchValue(act), name, shorthand, usage)
	flag.NoOptDefVal = "true"
	return flag
}

type switchValue func()

func (switchValue) Type() string     { return "bool" }
func (switchValue) String() string   { return "false" }
func (switchValue) IsBoolFlag() bool { return true }

func (act switchValue) Set(value string) error {
	isOn, err := strconv.ParseBool(value)
	if isOn {
		act()
	}
	return err
}
