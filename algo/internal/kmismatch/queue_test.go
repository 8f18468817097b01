package kmismatch

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/algo/internal/repetitive"
	"github.com/kangaroo/kangaroo/algo/internal/syndrome"
)

// Any windows are occurrences of any string, given enough mismatches. So random
// shifts can take Euclid's algorithm through more steps than real occurrences do.
func TestOverlappingGivesEveryCheckpointThatItCovers(t *testing.T) {
	scheme := newScheme(t, 2)
	for seed := range rounds(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		m := 1 + r.IntN(120)
		text, pattern := repetitive.Text(r, 2*m, 9), repetitive.Text(r, m, 9)
		checkpointAt := func(at int) checkpoint {
			before := scheme.Empty()
			scheme.Extend(before, append([]byte("before"), text[:at]...))
			return checkpoint{int64(at) + 6, before}
		}
		mismatches := func(at int) []syndrome.Mismatch {
			var all findings
			all.compare(at, pattern, text[at:], m)
			return all[0].mismatches
		}
		o := newOverlapping(scheme, checkpointAt(0), mismatches(0))
		for _, multiple := range []int{12, 6, 2, 1} {
			if at := multiple * r.IntN(m/multiple+1); at > 0 && !o.covers(checkpointAt(at).at) {
				o.record(checkpointAt(at), mismatches(at))
				if !o.covers(checkpointAt(at).at) {
					t.Fatalf("seed %d: %d is not covered once recorded", seed, at)
				}
			}
			for at := range m + 1 {
				if want := checkpointAt(at); o.covers(want.at) && !slices.Equal(o.checkpointAt(want.at).before, want.before) {
					t.Fatalf("seed %d: the checkpoint at %d is wrong, after %d steps", seed, at, len(o.steps))
				}
			}
		}
	}
}

// words returns about how many a queue holds.
func (q *queue) words() int {
	vector := syndrome.Words(q.scheme.K)
	words := 5 * vector * len(q.progressionList.progressions)
	for _, b := range q.batches {
		words += vector + 3*len(b.undo) + 4*len(b.spans)
		for _, f := range b.steps {
			words += vector + 3*len(f.changes)
		}
	}
	return words
}

// With k/2+1 errors in a periodic pattern and k/2 in the text, there is an
// occurrence wherever two meet. These k²/4 are unevenly spaced, and form as many progressions as they can.
func TestScatteredOccurrencesTakeFewWords(t *testing.T) {
	const k, headLen, copies, unit = 24, 20, 768, "abcde"
	if testing.Short() {
		t.Skip("it decodes thousands of sketches")
	}
	r := rand.New(rand.NewPCG(1, 0))
	pattern, text := bytes.Repeat([]byte(unit), 2*copies), bytes.Repeat([]byte(unit), 3*copies)
	for _, i := range r.Perm(copies / 2)[:k/2+1] {
		pattern[len(unit)*(copies/2+i)] = 'x'
	}
	for _, i := range r.Perm(copies / 4)[:k/2] {
		text[len(unit)*(copies+i)] = 'x'
	}
	var want findings
	for start := range len(text) - len(pattern) + 1 {
		want.compare(start, pattern, text[start:], k)
	}
	c := trial{scheme: newScheme(t, k), headLen: headLen}
	p, err := Compile(t.Context(), c.scheme, bytes.NewReader(pattern), headLen)
	if err != nil {
		t.Fatal(err)
	}
	peakSketches := func(limit capacity) (peak int) {
		var got findings
		p.capacity = limit
		s := p.NewScanner(t.Context(), got.visit)
		for block, err := range blocks(t.Context(), bytes.NewReader(text), headLen, headLen) {
			if err != nil {
				t.Fatal(err)
			}
			s.Feed(block)
			for _, q := range s.queues {
				peak = max(peak, q.words()/syndrome.Words(k))
			}
		}
		c.check(t, got, want, nil)
		return peak
	}
	bounded, unbounded := peakSketches(capacity{progressions: 2, spans: 2 * k}), peakSketches(capacity{progressions: copies})
	if len(want) < k*k/5 || bounded > 24 || unbounded < 10*bounded {
		t.Errorf("%d occurrences take the room of %d sketches, and of %d as progressions", len(want), bounded, unbounded)
	}
}
