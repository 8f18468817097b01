package main

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/kangaroo/kangaroo/algo/edit"
	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/bench/internal/corpus"
	"github.com/kangaroo/kangaroo/bench/peers/internal/compare"
	"github.com/kangaroo/kangaroo/bench/peers/internal/edlib"
	"github.com/kangaroo/kangaroo/bench/peers/internal/hyperscan"
)

// editRows find every end within k edits in an excerpt, with its start.
func editRows() []compare.Row {
	dna, english := corpus.DNA, corpus.English
	return []compare.Row{
		edlibRow(dna, 1, 23, 3, 20), edlibRow(dna, 1, 100, 10, 10), edlibRow(dna, 1, 1000, 50, 5), hyperscanEditRow(dna, 23, 3),
		edlibRow(english, 1, 23, 3, 35), edlibRow(english, 1, 100, 10, 20), edlibRow(english, 1, 1000, 50, 10), hyperscanEditRow(english, 23, 3),
		edlibRow(dna, 128, 23, 3, 45),
	}
}

// editInput returns patterns that are cut from the text and then get k
// substitutions, since edlib narrows its search once it has seen a closer hit.
func editInput(r *rand.Rand, source corpus.Text, n, count, m, k int) (patterns [][]byte, text []byte, err error) {
	whole, err := source.Load()
	if err != nil {
		return nil, nil, err
	}
	text = corpus.Cut(r, whole, n)
	for range count {
		pattern := slices.Clone(corpus.Cut(r, text, m))
		for range k {
			pattern[r.IntN(m)] = text[r.IntN(n)]
		}
		patterns = append(patterns, pattern)
	}
	return patterns, text, nil
}

// searchEdits makes our side, which fills hits for each pattern.
func searchEdits(b *compare.Case, patterns [][]byte, text []byte, k int) (hits [][]match.Hit, err error) {
	set, err := edit.CompileSet(patterns, edit.Options{EveryEnd: true})
	hits, b.Work = make([][]match.Hit, len(patterns)), len(patterns)*len(text)
	b.Ours = compare.Infallible(func() {
		for i := range hits {
			hits[i] = hits[i][:0]
		}
		for h := range set.Matches(text, k) {
			hits[h.Pattern] = append(hits[h.Pattern], h.Hit)
		}
	})
	return hits, err
}

func endsWithin(hits []match.Hit, k int) (ends []int64) {
	for _, h := range hits {
		if h.Distance <= k {
			ends = append(ends, h.End)
		}
	}
	return ends
}

func edlibRow(source corpus.Text, count, m, k int, target float64) compare.Row {
	row := compare.Row{Name: fmt.Sprintf("k-edit, %s, m=%d, k=%d", source.Name, m, k), Unit: compare.Throughput, Target: target, Inputs: 3}
	n := 4 << 20
	if count > 1 {
		row.Name, row.Inputs, n = fmt.Sprintf("%s, %d patterns", row.Name, count), 1, 1<<20
	}
	row.Prepare = func(b *compare.Case) error {
		patterns, text, err := editInput(b.Rand, source, n, count, m, k)
		if err != nil {
			return err
		}
		hits, err := searchEdits(b, patterns, text, k)
		b.Peers = []compare.Peer{edlibPeer(patterns, text, k, hits)}
		return err
	}
	return row
}

// edlibPeer searches for one pattern after another. hits are ours, for each.
func edlibPeer(patterns [][]byte, text []byte, k int, hits [][]match.Hit) compare.Peer {
	var theirs []int64
	return compare.Peer{
		Name: "edlib",
		Side: compare.Side{Run: func() (err error) {
			theirs = theirs[:0]
			for i := 0; i < len(patterns) && err == nil; i++ {
				theirs, err = edlib.BestEnds(theirs, patterns[i], text, k)
			}
			return err
		}},
		Check: func() error {
			var ours []int64
			for _, all := range hits {
				best := slices.MinFunc(all, func(a, b match.Hit) int { return a.Distance - b.Distance })
				ours = append(ours, endsWithin(all, best.Distance)...)
			}
			return compare.Agree(ours, theirs)
		},
	}
}

func hyperscanEditRow(source corpus.Text, m, k int) compare.Row {
	prepare := func(b *compare.Case) error {
		patterns, text, err := editInput(b.Rand, source, 4<<20, 1, m, k)
		if err != nil {
			return err
		}
		matcher, err := hyperscan.CompileEdit(patterns[0], k)
		if err != nil {
			return err
		}
		b.Cleanup(matcher.Close)
		hits, err := searchEdits(b, patterns, text, k)
		var theirs []int64
		b.Peers = []compare.Peer{{
			Name: "Hyperscan",
			Side: compare.Side{Run: func() (err error) {
				theirs, err = matcher.Ends(theirs, text)
				return err
			}},
			Check: func() error { return compare.Agree(endsWithin(hits[0], k), theirs) },
		}}
		return err
	}
	return compare.Row{Name: fmt.Sprintf("k-edit, %s, m=%d, k=%d", source.Name, m, k), Unit: compare.Throughput, Inputs: 3, Prepare: prepare}
}
