package editperiod

import (
	"bytes"
	"io"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/algo/internal/grammar"
)

// The blocks that differ are the whole text, of which little may be kept.
func TestOnlyTheTextNearEditsIsKept(t *testing.T) {
	if testing.Short() {
		t.Skip("the text is long")
	}
	const k, shift, edits = MaxK, 2_000_000, 8
	unit := make([]byte, shift)
	if _, err := rand.NewChaCha8([32]byte{}).Read(unit); err != nil {
		t.Fatal(err)
	}
	text := slices.Concat(unit, unit, unit[:1000])
	for e := range edits {
		text = slices.Delete(text, shift+200_000*(e+1), shift+200_000*(e+1)+1)
	}
	n := int64(len(text))
	open := func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(text)), nil }
	s := Search{Open: open, N: n, K: k, Plan: NewPlan(n, k, 1e-6)}
	s.Plan.Spacing /= 8 // so that no repetition leaves two blocks
	p := newPasses(s, rand.New(rand.NewPCG(1, 0)))
	if err := p.findBlockPeriods(t.Context()); err != nil {
		t.Fatal(err)
	}
	if _, _, err := p.wantedBlocks(t.Context()); err != nil {
		t.Fatal(err)
	}
	kept := n
	for _, stretch := range p.chunks.stretches() {
		kept -= stretch.Len - int64(s.anchorLen())
	}
	distance := -1
	err := s.Run(t.Context(), rand.New(rand.NewPCG(1, 0)), func(at int64, d int) bool {
		if at == shift {
			distance = d
		}
		return true
	})
	if err != nil || p.isOneGrammar() || distance != edits || kept > n/10 {
		t.Errorf("%d of %d bytes are kept, the distance is %d, and the error %v", kept, n, distance, err)
	}
}

func TestAnAnchorHasNoShortPeriod(t *testing.T) {
	s := Search{K: 4, Plan: Plan{SeedLen: 8}}
	noise := make([]byte, s.anchorLen())
	if _, err := rand.NewChaCha8([32]byte{}).Read(noise); err != nil {
		t.Fatal(err)
	}
	for period := 1; period <= len(noise); period++ {
		text := bytes.Repeat(noise[:period], len(noise))[:len(noise)]
		if got := s.isAnchor(text); got != (period > 6*s.K) {
			t.Errorf("period %d: got %t", period, got)
		}
	}
}

// The second half has one more copy of two short chunks, each of which finds an equal one within the slack.
func TestAStretchThatHidesAnEditIsKept(t *testing.T) {
	const long = 1000
	for copies, want := range map[int]int{2: 2, 3: 0} {
		l := newChunkList(Search{K: 4, Plan: Plan{MaxChunks: 100, MaxShifts: 1, SeedLen: 8}}, rand.New(rand.NewPCG(1, 0)))
		add := func(id uint64, length int64) {
			l.add(grammar.Block{ID: id, Start: l.N, Len: length})
			l.N += length
		}
		for half, copies := range []int{2, copies} {
			add(uint64(10+half), long) // which differs
			add(1, long)
			for range copies {
				add(2, 2)
				add(3, 2)
			}
			add(4, long)
		}
		if admitted, got := l.admit(3*long+8), l.stretches(); !admitted || len(got) != want {
			t.Errorf("%d copies: admitted %t, with the stretches %v", copies, admitted, got)
		}
	}
}
