package kmismatch

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"testing"
	"testing/iotest"

	"github.com/kangaroo/kangaroo/algo/internal/repetitive"
	"github.com/kangaroo/kangaroo/algo/internal/syndrome"
	"github.com/kangaroo/kangaroo/internal/stream"
)

type found struct {
	at         int64
	mismatches []syndrome.Mismatch
}

type findings []found

func (f *findings) visit(at int64, mismatches []syndrome.Mismatch) bool {
	*f = append(*f, found{at, slices.Clone(mismatches)})
	return true
}

// compare adds a finding if a is within k of the start of b.
func (f *findings) compare(at int, a, b []byte, k int) {
	var mismatches []syndrome.Mismatch
	for i := 0; i < len(a) && len(mismatches) <= k; i++ {
		if a[i] != b[i] {
			mismatches = append(mismatches, syndrome.Mismatch{Position: int64(i), A: a[i], B: b[i]})
		}
	}
	if len(mismatches) <= k {
		f.visit(int64(at), mismatches)
	}
}

// A trial has a head so short that a small text reaches every part of the hierarchy.
type trial struct {
	*rand.Rand
	scheme  *syndrome.Scheme
	headLen int
	text    []byte
}

func newTrial(t *testing.T, seed uint64, maxLen int) trial {
	r := rand.New(rand.NewPCG(seed, 0))
	scheme := newScheme(t, r.IntN(5))
	return trial{r, scheme, 1 + r.IntN(4<<r.IntN(6)), repetitive.Text(r, r.IntN(maxLen>>r.IntN(5)+1), scheme.K)}
}

func newScheme(t *testing.T, k int) *syndrome.Scheme {
	scheme, err := syndrome.NewScheme(k, 1, 0)
	if err != nil {
		t.Fatal(err)
	}
	return scheme
}

func (c trial) reader(s []byte) io.Reader {
	if c.IntN(2) == 0 {
		return &shortReader{r: bytes.NewReader(s), Rand: c.Rand}
	}
	return bytes.NewReader(s)
}

// A shortReader cuts blocks at random, by reads that bring nothing.
type shortReader struct {
	*rand.Rand
	r io.Reader
}

func (s *shortReader) Read(p []byte) (int, error) { return s.r.Read(p[:min(len(p), s.IntN(8))]) }

func (c trial) check(t *testing.T, got, want findings, err error) {
	t.Helper()
	if err != nil || !slices.EqualFunc(got, want, func(a, b found) bool { return a.at == b.at && slices.Equal(a.mismatches, b.mismatches) }) {
		t.Fatalf("k=%d, head %d, text %q: error %v\ngot  %v\nwant %v", c.scheme.K, c.headLen, c.text, err, got, want)
	}
}

func (c trial) checkPeriods(t *testing.T) {
	var got, want findings
	n := len(c.text)
	for p := 1; p <= n/2; p++ {
		want.compare(p, c.text[:n-p], c.text[p:], c.scheme.K)
	}
	err := Periods(t.Context(), c.scheme, c.reader(c.text), int64(n), c.headLen, got.visit)
	c.check(t, got, want, err)
}

func (c trial) checkScan(t *testing.T) {
	pattern := slices.Concat(c.text[c.IntN(len(c.text)/2+1):], []byte("a"))
	pattern = pattern[:1+c.IntN(len(pattern))]
	for range c.IntN(c.scheme.K + 2) {
		pattern[c.IntN(len(pattern))] = 'c'
	}
	if c.IntN(2) == 0 {
		c.text = slices.Concat(c.text, pattern[:c.IntN(len(pattern))], pattern, c.text)
	}
	var got, want findings
	for start := range len(c.text) - len(pattern) + 1 {
		want.compare(start, pattern, c.text[start:], c.scheme.K)
	}
	p, err := Compile(t.Context(), c.scheme, c.reader(pattern), c.headLen)
	if err == nil {
		p.capacity = capacity{progressions: 1 + c.IntN(2), spans: 1 << c.IntN(6)}
		err = p.Scan(t.Context(), c.reader(c.text), got.visit)
	}
	c.check(t, got, want, err)

	got = nil
	s := p.NewScanner(t.Context(), got.visit)
	for block, err := range blocks(t.Context(), c.reader(c.text), c.headLen, c.headLen) {
		s.Feed(block)
		if i := slices.IndexFunc(want[len(got):], func(f found) bool { return !s.Pending(f.at) }); i >= 0 || err != nil {
			t.Fatalf("k=%d, head %d, text %q: occurrence %d is not pending at %d: error %v", c.scheme.K, c.headLen, c.text, len(got)+i, end(block), err)
		}
	}
}

func rounds(full uint64) uint64 {
	if testing.Short() {
		return full / 15
	}
	return full
}

func sweep(t *testing.T, check func(trial, *testing.T)) {
	maxLen := 1500
	if testing.Short() {
		maxLen = 500
	}
	for seed := range rounds(600) {
		check(newTrial(t, seed, maxLen), t)
	}
}

func TestPeriods(t *testing.T) { sweep(t, trial.checkPeriods) }
func TestScan(t *testing.T)    { sweep(t, trial.checkScan) }

func FuzzKMismatch(f *testing.F) {
	f.Add(uint64(0))
	f.Fuzz(func(t *testing.T, seed uint64) {
		newTrial(t, seed, 3000).checkPeriods(t)
		newTrial(t, seed, 1500).checkScan(t)
		checkLongHead(t, seed)
		checkNearRotations(t, seed)
	})
}

// A watcher calls a function before each read.
type watcher struct {
	io.Reader
	look func()
}

func (w watcher) Read(p []byte) (int, error) {
	w.look()
	return w.Reader.Read(p)
}

// peakProgressions returns the most progressions that a search for periods holds at once.
func peakProgressions(t *testing.T, text []byte, k int) (peak int) {
	const headLen = 64
	s := newPeriodSearch(t.Context(), newScheme(t, k), int64(len(text)), headLen)
	err := s.readAll(watcher{bytes.NewReader(text), func() {
		progressions := len(s.starts.progressions) + len(s.ends.progressions) + len(s.late)
		for _, w := range s.candidates {
			progressions += len(w.progressions)
		}
		peak = max(peak, progressions)
	}})
	if err != nil {
		t.Fatal(err)
	}
	return peak
}

// Thousands of candidates must take few progressions, wherever their period breaks.
func TestPeriodsTakeFewProgressions(t *testing.T) {
	const k, mostProgressions = 2, 60
	n, breaks := 100_000, []int{30, 50, 55, 60, 70, 90, 100}
	if testing.Short() {
		n, breaks = 10_000, []int{60}
	}
	r := rand.New(rand.NewPCG(1, 0))
	noise := make([]byte, n)
	for i := range noise {
		noise[i] = byte(r.Uint32())
	}
	for _, period := range []int{1, 3, 17, 40} {
		for _, percent := range breaks {
			text := bytes.Repeat(noise[:period], n/period+1)[:n]
			copy(text[n/100*percent:], noise[period:])
			text[r.IntN(n/4)]++
			if peak := peakProgressions(t, text, k); peak > mostProgressions {
				t.Errorf("period %d broken at %d%%: %d progressions", period, percent, peak)
			}
		}
	}
}

// The text is one block, in which a short period needs no levels and a long one does.
func TestScanStopsWithinABlock(t *testing.T) {
	const headLen = 64
	for _, unit := range []string{"a", "abcdefghi"} {
		text := bytes.Repeat([]byte(unit), 2000/len(unit))
		p, err := Compile(t.Context(), newScheme(t, 1), bytes.NewReader(text[:300]), headLen)
		if err != nil {
			t.Fatal(err)
		}
		ctx, cancel := context.WithCancel(t.Context())
		hits := 0
		err = p.Scan(ctx, bytes.NewReader(text), func(int64, []syndrome.Mismatch) bool {
			hits++
			cancel()
			return true
		})
		cancel()
		if hits != 1 || !errors.Is(err, context.Canceled) {
			t.Errorf("period %d: %d hits and the error %v", len(unit), hits, err)
		}
	}
}

func TestPeriodsStopWithinABlock(t *testing.T) {
	text := bytes.Repeat([]byte("abcdefghi"), 200)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	s := newPeriodSearch(ctx, newScheme(t, 1), int64(len(text)), 64)
	s.read(stream.Block{Data: text, Last: true})
	if !slices.Equal(s.before, s.scheme.Empty()) {
		t.Errorf("it has sketched up to %d", s.at)
	}
}

func TestASlowReaderDoesNotDelayCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	reads := 0
	slow := watcher{iotest.OneByteReader(bytes.NewReader(make([]byte, 100))), func() { reads++; cancel() }}
	if _, err := Compile(ctx, newScheme(t, 1), slow, 64); reads != 1 || !errors.Is(err, context.Canceled) {
		t.Errorf("%d reads and the error %v", reads, err)
	}
}
