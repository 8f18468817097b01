package main

import (
	"fmt"

	"github.com/kangaroo/kangaroo/algo/hamming"
	"github.com/kangaroo/kangaroo/bench/internal/corpus"
	"github.com/kangaroo/kangaroo/bench/peers/internal/duel"
	"github.com/kangaroo/kangaroo/bench/peers/internal/hyperscan"
)

// mismatchRows find every window of a whole text within k mismatches.
func mismatchRows() []duel.Row {
	return []duel.Row{
		mismatchRow(corpus.DNA, 1, 25),
		mismatchRow(corpus.DNA, 3, 80),
		mismatchRow(corpus.English, 1, 4),
		mismatchRow(corpus.English, 3, 12),
	}
}

func mismatchRow(source corpus.Text, k int, target float64) duel.Row {
	const m = 23 // a CRISPR guide with its PAM
	prepare := func(b *duel.Bout) error {
		text, err := source.Load()
		if err != nil {
			return err
		}
		pattern := corpus.Cut(b.Rand, text, m)
		compiled, err := hamming.Compile(pattern, hamming.Options{})
		if err != nil {
			return err
		}
		matcher, err := hyperscan.CompileHamming(pattern, k)
		if err != nil {
			return err
		}
		b.Cleanup(matcher.Close)

		var ours, theirs []int64 // ends, which is all that Hyperscan tells
		b.Work = len(text)
		b.Ours = duel.Infallible(func() {
			ours = ours[:0]
			for hit := range compiled.Matches(text, k) {
				ours = append(ours, hit.End)
			}
		})
		b.Peers = []duel.Peer{{
			Name: "Hyperscan",
			Side: duel.Side{Run: func() (err error) {
				theirs, err = matcher.Ends(theirs, text)
				return err
			}},
			Check: func() error { return duel.Agree(ours, theirs) },
		}}
		return nil
	}
	return duel.Row{
		Name: fmt.Sprintf("k-mismatch, %s, m=%d, k=%d", source.Name, m, k),
		Unit: duel.Throughput, Target: target, Inputs: 5, Prepare: prepare,
	}
}
