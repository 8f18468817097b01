package main

import (
	"os"
	"path/filepath"

	"github.com/kangaroo/kangaroo/bench/internal/corpus"
	"github.com/kangaroo/kangaroo/bench/peers/internal/duel"
	"github.com/kangaroo/kangaroo/bench/peers/internal/locator"
)

// locateRows search both strands of 50 MB of FASTA for 23 bases with up to two
// mismatches, each side as a process. The table is written to a pipe, and the
// file is in the page cache.
func locateRows() []duel.Row {
	return []duel.Row{
		{
			Name: "roo locate against fuzznuc, 50 MB, k=2",
			Unit: duel.Milliseconds, Target: 20, MemoryLimit: 100 * duel.MB,
			Inputs: 2, Prepare: locateAgainst(locator.Fuzznuc),
		},
		{
			Name: "roo locate against seqkit, 50 MB, k=2",
			Unit: duel.Milliseconds, Prepare: locateAgainst(locator.Seqkit),
		},
	}
}

func locateAgainst(newPeer func(locator.Query) (*locator.Search, error)) func(*duel.Bout) error {
	return func(b *duel.Bout) error {
		genome, err := corpus.DNA.Load()
		if err != nil {
			return err
		}
		dir, err := os.MkdirTemp("", "kangaroo-peers-")
		if err != nil {
			return err
		}
		b.Cleanup(func() { os.RemoveAll(dir) })
		query := locator.Query{
			Pattern:    string(corpus.Cut(b.Rand, genome, 23)),
			Mismatches: 2,
			File:       filepath.Join(dir, "strains.fa"),
		}
		if err := os.WriteFile(query.File, corpus.Strains(b.Rand, genome, 10), 0o600); err != nil {
			return err
		}
		ours, err := locator.Roo(query, dir)
		if err != nil {
			return err
		}
		theirs, err := newPeer(query)
		if err != nil {
			return err
		}

		b.Work = 1
		b.Ours = ours.Side()
		b.Peers = []duel.Peer{{
			Name: theirs.Name, Side: theirs.Side(), Once: theirs.Slow,
			Check: func() error { return locator.Agree(ours, theirs) },
		}}
		return nil
	}
}
