package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/cmd/internal/locate"
)

// MatchFlags say what a hit is, for locate and filter.
type MatchFlags struct {
	SearchFlags
	regexp, prosite bool
}

// AddTo adds the flags to cmd.
func (f *MatchFlags) AddTo(cmd *cobra.Command) {
	f.SearchFlags.AddTo(cmd)
	flags, q := cmd.Flags(), &f.Query
	flags.BoolVarP(&f.regexp, "use-regexp", "r", false, "read patterns as regular expressions")
	flags.BoolVar(&f.prosite, "prosite", false, "read patterns as PROSITE motifs")
	AddDistanceFlags(cmd, q)
	flags.Var((*RangeValue)(&q.Exact), "exact", "allow no error in positions `A:B` of each pattern; -3:-1 is the last three")
	flags.IntVar(&q.Overhang, "overhang", 0, "let a pattern run off a record on which at least `N` of its symbols lie")
	flags.VarP((*RangeValue)(&q.Region), "region", "R", "search only positions `A:B` of each record; -20:-1 is the last twenty")
	flags.BoolVar(&q.Best, "best", false, "keep only the hits of least distance in each record")
	flags.BoolVarP(&q.PlusOnly, "only-positive-strand", "P", false, "search only the plus strand")
	flags.BoolVarP(&q.Circular, "circular", "c", false, "let hits run from the end of a record into its start")
	cmd.MarkFlagsMutuallyExclusive("use-regexp", "prosite")
}

// Complete fills in the query from the flags that need more than parsing.
func (f *MatchFlags) Complete(cmd *cobra.Command, paths []string) error {
	switch {
	case cmd.Flags().Changed("overhang") && f.Query.Overhang < 1:
		return fmt.Errorf("--overhang is %d: at least 1 symbol must lie on the record", f.Query.Overhang)
	case f.regexp:
		f.Query.Syntax = locate.Regexp
	case f.prosite:
		f.Query.Syntax = locate.PROSITE
	}
	if err := CompleteDistance(cmd, &f.Query); err != nil {
		return err
	}
	return f.SearchFlags.Complete(cmd, paths)
}

// AddDistanceFlags adds --mismatches and --edits.
func AddDistanceFlags(cmd *cobra.Command, q *locate.Query) {
	flags := cmd.Flags()
	flags.IntVarP(&q.K, "mismatches", "m", 0, "allow up to `N` mismatches (also --max-mismatch)")
	flags.IntVar(&q.K, "edits", 0, "allow up to `N` substitutions, insertions and deletions")
	flags.SetNormalizeFunc(acceptSeqkitNames)
	cmd.MarkFlagsMutuallyExclusive("mismatches", "edits")
}

func acceptSeqkitNames(_ *pflag.FlagSet, name string) pflag.NormalizedName {
	if name == "max-mismatch" {
		return "mismatches"
	}
	return pflag.NormalizedName(name)
}

// distanceFlag returns the one that sets the query's K.
func distanceFlag(cmd *cobra.Command) string {
	if cmd.Flags().Changed("edits") {
		return "--edits"
	}
	return "--mismatches"
}

// CompleteDistance goes with AddDistanceFlags.
func CompleteDistance(cmd *cobra.Command, q *locate.Query) error {
	q.Edits = cmd.Flags().Changed("edits")
	if q.K < 0 {
		return fmt.Errorf("%s is %d: it cannot be negative", distanceFlag(cmd), q.K)
	}
	return nil
}

// A RangeValue is a flag written A:B.
type RangeValue match.Range

// Type names the value in the help.
func (r *RangeValue) Type() string { return "range" }

func (r *RangeValue) String() string {
	if *r == (RangeValue{}) {
		return ""
	}
	return match.Range(*r).String()
}

// Set parses the value.
func (r *RangeValue) Set(value string) error {
	a, b, _ := strings.Cut(value, ":")
	first, errFirst := strconv.Atoi(a)
	last, errLast := strconv.Atoi(b)
	switch {
	case errFirst != nil || errLast != nil:
		return errors.New("it must be two positions, such as 1:12, or -3:-1 for the last three")
	case first == 0 || last == 0:
		return errors.New("positions count from 1, or from -1 at the end")
	case first > last && (first < 0) == (last < 0):
		return errors.New("it runs backwards")
	}
	*r = RangeValue{First: first, Last: last}
	return nil
}
