package cli

import (
	"cmp"
	"errors"

	"github.com/spf13/cobra"

	"github.com/kangaroo/kangaroo/cmd/internal/report"
)

// LocateFlags say which hits to list, and how.
type LocateFlags struct {
	MatchFlags
	Count          bool
	Layout         report.Layout
	bed, gtf, json bool
}

// AddTo adds the flags to cmd.
func (f *LocateFlags) AddTo(cmd *cobra.Command) {
	f.MatchFlags.AddTo(cmd)
	flags := cmd.Flags()
	flags.BoolVar(&f.Query.EveryEnd, "all", false, "with --edits, list every end position, not one for each locus")
	flags.BoolVarP(&f.Query.Disjoint, "non-greedy", "G", false, "leave out exact hits that overlap an earlier one")
	flags.BoolVar(&f.Count, "count", false, "count the hits of each pattern, and the records that have one")
	flags.BoolVarP(&f.Layout.File, "with-filename", "H", false, "add the column file")
	flags.BoolVarP(&f.Layout.HideMatched, "hide-matched", "M", false, "leave out the column matched")
	flags.BoolVar(&f.Layout.CIGAR, "cigar", false, "add a column that aligns the pattern with what it matched")
	flags.BoolVar(&f.bed, "bed", false, "write BED6")
	flags.BoolVar(&f.gtf, "gtf", false, "write GTF")
	flags.BoolVar(&f.json, "json", false, "write one JSON object a line")
	cmd.MarkFlagsMutuallyExclusive("bed", "gtf", "json")
	cmd.MarkFlagsMutuallyExclusive("bed", "gtf", "cigar")
}

// Complete checks the flags, and fills in the query and the layout.
func (f *LocateFlags) Complete(cmd *cobra.Command, paths []string) error {
	if err := cmp.Or(f.checkLayout(), f.checkListing(cmd)); err != nil {
		return err
	}
	switch {
	case f.bed:
		f.Layout.Format = report.BED
	case f.gtf:
		f.Layout.Format = report.GTF
	case f.json:
		f.Layout.Format = report.JSON
	}
	f.Query.Align = f.NeedsAlignment()
	return f.MatchFlags.Complete(cmd, paths)
}

// NeedsAlignment reports whether hits must come with their CIGAR.
func (f *LocateFlags) NeedsAlignment() bool { return f.Layout.NeedsAlignment() && !f.Count }

func (f *LocateFlags) checkLayout() error {
	switch {
	case f.Count && (f.bed || f.gtf || f.Layout.CIGAR):
		return errors.New("--count lists no hits, so it cannot go with --bed, --gtf or --cigar")
	case f.Layout.File && (f.bed || f.gtf):
		return errors.New("--with-filename cannot go with --bed or --gtf, which have no column for it")
	case f.Layout.CIGAR && (f.regexp || f.prosite):
		return errors.New("--cigar needs literal patterns: an expression is no one string to align with")
	}
	return nil
}

// checkListing is for the flags that choose among hits that overlap.
func (f *LocateFlags) checkListing(cmd *cobra.Command) error {
	q, flag := &f.Query, distanceFlag(cmd)
	switch {
	case q.EveryEnd && flag != "--edits":
		return errors.New("--all needs --edits: with mismatches, every hit is listed anyway")
	case q.Disjoint && q.K > 0: // as seqkit does, and a poor hit could hide a good one
		q.Disjoint = false
		f.Hint(cmd.ErrOrStderr(), "-G is ignored with "+flag)
	}
	return nil
}
