package tester

import (
	"bytes"
	"context"
	"errors"
	"io"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/algo/hamming"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// sparse returns n zeros, of which the given stretch has ones at some rate.
func sparse(r *rand.Rand, n, from, length int, rate float64) []byte {
	s := make([]byte, n)
	for i := range length {
		if r.Float64() < rate {
			s[from+i] = 1
		}
	}
	return s
}

// corrupt changes k+1 symbols, a step apart.
func corrupt(s []byte, k, step int) []byte {
	s = slices.Clone(s)
	for i := range k + 1 {
		s[(len(s)/3+i*step)%len(s)] = '#'
	}
	return s
}

// hardInputs have shifts that are only just beyond k, or very many that are not.
func hardInputs(r *rand.Rand, n, m, k int) map[string][2][]byte {
	random, periodic := sparse(r, n, 0, n, 0.5), bytes.Repeat([]byte("abaab"), n)[:n]
	even, hidden := sparse(r, n, 0, n, 2*float64(k)/float64(m)), sparse(r, n, n/2, m/4, 8*float64(k)/float64(m))
	at := func(text []byte) []byte { return text[(n-m)/2:][:m] }
	return map[string][2][]byte{
		"sparse, present":       {even, at(even)},
		"sparse, absent":        {even, sparse(r, m, 0, m, 2*float64(k)/float64(m))},
		"hidden block, present": {hidden, at(hidden)},
		"hidden block, absent":  {hidden, sparse(r, m, m/2, m/4, 8*float64(k)/float64(m))},
		"periodic":              {periodic, at(periodic)},
		"broken period":         {corrupt(periodic, 3, 1001), at(periodic)},
		"periodic, cluster":     {periodic, corrupt(at(periodic), k, 1)},
		"one letter, spread":    {make([]byte, n), corrupt(make([]byte, m), k, 7)},
		"one letter, near":      {make([]byte, n), corrupt(make([]byte, m), k/10, 7)},
		"cluster":               {random, corrupt(at(random), k, 1)},
		"near":                  {random, corrupt(at(random), k/10-1, 3)},
		// 211 is among the primes that a round draws for k=80.
		"multiples of a prime": {random, corrupt(at(random), k, 211)},
	}
}

func TestHardInputs(t *testing.T) {
	const m, k, allowed = 20_000, 80, 0.02
	r, seeds := rand.New(rand.NewPCG(1, 1)), 12
	if testing.Short() {
		seeds = 1
	}
	calls, wrong := 0, 0
	for _, opts := range []Options{{Engine: NonAdaptive}, {Engine: Adaptive}, {Engine: NonAdaptive, Tolerance: k / 10}, {}} {
		n := m + 300
		if opts.Tolerance == 0 && opts.Engine == NonAdaptive {
			n = m + 5000
		}
		inputs := hardInputs(r, n, m, k)
		for _, name := range slices.Sorted(maps.Keys(inputs)) {
			text, pattern := inputs[name][0], inputs[name][1]
			distances := must(hamming.Compile(pattern, hamming.Options{})).AppendDistances(nil, text)
			for seed := range seeds {
				opts.K, opts.Seed, opts.FailureProbability = k, uint64(seed+1), allowed
				result, nearest := must(Test(Bytes(text), Bytes(pattern), opts)), int64(slices.Min(distances))
				if !result.Found && nearest == 0 {
					t.Fatalf("%s, %+v: an occurrence was missed", name, opts)
				}
				calls++
				if result.Found && distances[result.Start] > k || !result.Found && nearest <= opts.Tolerance {
					wrong++
				}
				if seed == 0 && !testing.Short() && !isRight(t, must(Report(t.Context(), Bytes(text), Bytes(pattern), opts)), distances, opts) {
					wrong++
				}
			}
		}
	}
	if float64(wrong) > allowed*float64(calls) {
		t.Errorf("%d of %d answers were wrong", wrong, calls)
	}
}

func isRight(t *testing.T, report Result, distances []uint32, opts Options) bool {
	found, right := runSet(report.Runs).list(), true
	for shift, d := range distances {
		_, ok := slices.BinarySearch(found, int64(shift))
		if !ok && d == 0 {
			t.Fatalf("%+v: the occurrence at %d was not reported", opts, shift)
		}
		right = right && (ok && int64(d) <= opts.K || !ok && int64(d) > opts.Tolerance)
	}
	return right
}

func TestEveryTinyCase(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 1500 {
		n, m := r.IntN(40), 1+r.IntN(12)
		text, pattern := sparse(r, n, 0, n, 0.2), sparse(r, m, 0, m, 0.2)
		opts := Options{K: r.Int64N(8), Engine: Engine(r.IntN(4)), Seed: r.Uint64()}
		if opts.Engine != Adaptive {
			opts.Tolerance = r.Int64N(opts.K+1) * r.Int64N(2)
		}
		report := must(Report(t.Context(), NewReaderAt(bytes.NewReader(text), int64(n)), Bytes(pattern), opts))
		if !isRight(t, report, must(hamming.Compile(pattern, hamming.Options{})).AppendDistances(nil, text), opts) {
			t.Fatalf("%v in %v, %+v: got %+v", pattern, text, opts, report)
		}
	}
}

// computed is a source that takes no memory.
type computed struct {
	length int64
	at     func(int64) byte
}

func (c computed) Len() int64      { return c.length }
func (c computed) At(i int64) byte { return c.at(i) }

func randomBases(from, length int64) computed {
	return computed{length, func(i int64) byte { return "ACGT"[rand.NewPCG(uint64(from+i)*0x9e3779b97f4a7c15, 1).Uint64()%4] }}
}

func TestLittleIsRead(t *testing.T) {
	if testing.Short() {
		t.Skip("too slow for an emulator")
	}
	const n = 1 << 30
	reads := func(m, k int64, engine, want Engine) int64 {
		start := (n - m) / 3
		result := must(Test(randomBases(0, n), randomBases(start, m), Options{K: k, Engine: engine, Seed: 1}))
		if !result.Found || result.Start != start || result.Engine != want {
			t.Fatalf("m=%d, k=%d: got %+v", m, k, result)
		}
		return result.Reads
	}
	few, fewer := reads(n/2, 1<<23, Auto, NonAdaptive), reads(n/2, 1<<27, Auto, NonAdaptive)
	adaptive, other := reads(n-1000, 1<<23, Auto, Adaptive), reads(n-1000, 1<<23, NonAdaptive, NonAdaptive)
	t.Log(few, fewer, adaptive, other)
	if few > 3*(n+n/2)/100 || 3*fewer > few || 3*adaptive > other {
		t.Errorf("%d reads, and %d at 16 times the k; %d adaptive ones against %d", few, fewer, adaptive, other)
	}
}

func TestAutoGoesByTheText(t *testing.T) {
	const n, m = 2_000_000, 1_000_000
	r := rand.New(rand.NewPCG(1, 0))
	random, oneLetter := sparse(r, n, 0, n, 0.5), sparse(r, n, 0, n, 1e-4)
	for name, c := range map[string]struct {
		text, pattern []byte
		k, tolerance  int64
		want          Engine
	}{
		"the prefilter works":          {random, random[m/2:][:m], 2000, 0, Exact},
		"it would let everything pass": {oneLetter, make([]byte, m), 2000, 0, NonAdaptive},
		"the first round will do":      {random, random[m/2:][:m], 100_000, 10_000, NonAdaptive},
	} {
		got := must(Test(Bytes(c.text), Bytes(c.pattern), Options{K: c.k, Tolerance: c.tolerance, Seed: 1}))
		if !got.Found || got.Engine != c.want {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

func TestPeriodicReportsAreCompact(t *testing.T) {
	abc := func(i int64) byte { return "abc"[i%3] }
	report := must(Report(t.Context(), computed{1 << 34, abc}, computed{1 << 33, abc}, Options{K: 1 << 32, Seed: 1}))
	if want := []Run{{0, 3, 1<<33/3 + 1}}; !slices.Equal(report.Runs, want) {
		t.Errorf("got %d runs, want %v", len(report.Runs), want)
	}
}

func TestReadsAreListed(t *testing.T) {
	const n, m = 300_000, 100_000
	opts := Options{K: 20_000, Engine: NonAdaptive, Seed: 7}
	listed := map[bool][]bool{false: make([]bool, n), true: make([]bool, m)}
	for read := range must(Reads(n, m, opts)) {
		for i := read.Start; i < read.End; i++ {
			listed[read.InPattern][i] = true
		}
	}
	only := func(inPattern bool, source computed) computed {
		return computed{source.length, func(i int64) byte {
			if !listed[inPattern][i] {
				t.Fatalf("position %d was not listed", i)
			}
			return source.at(i)
		}}
	}
	if result := must(Test(only(false, randomBases(0, n)), only(true, randomBases(n, m)), opts)); result.Found || result.Reads == 0 {
		t.Errorf("got %+v", result)
	}
}

func TestFailedReadsAreErrors(t *testing.T) {
	zeros := make([]byte, 50_000)
	for engine := Auto; engine <= Exact; engine++ {
		short := NewReaderAt(bytes.NewReader(zeros[:100]), 50_000)
		if _, err := Test(short, Bytes(zeros[:40_000]), Options{K: 10_000, Engine: engine}); !errors.Is(err, io.ErrUnexpectedEOF) {
			t.Errorf("%v: got error %v", engine, err)
		}
	}
	for _, size := range []int64{0, 49_990} { // the second stays within the last page
		if size == 0 && testing.Short() {
			continue // qemu hides the address of the fault
		}
		path := filepath.Join(t.TempDir(), "text")
		if err := os.WriteFile(path, zeros, 0o600); err != nil {
			t.Fatal(err)
		}
		file := must(Open(path))
		defer file.Close()
		if err := os.Truncate(path, size); err != nil {
			t.Fatal(err)
		}
		if result, err := Test(file, Bytes(zeros[:40_000]), Options{K: 10_000, Engine: NonAdaptive}); err == nil {
			t.Errorf("a file that has shrunk to %d bytes gave %+v", size, result)
		}
	}
}

func TestBadOptions(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for want, opts := range map[string]Options{
		"K=-1":               {K: -1},
		"the tolerance 3":    {K: 2, Tolerance: 3},
		"takes no tolerance": {K: 2, Tolerance: 1, Engine: Adaptive},
		"probability, 1,":    {FailureProbability: 1},
		"context canceled":   {},
	} {
		if _, err := TestContext(cancelled, Bytes("abc"), Bytes("abc"), opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want %s", err, want)
		}
	}
}

func TestTextAndPatternMayBeOneSource(t *testing.T) {
	data := sparse(rand.New(rand.NewPCG(3, 3)), 5000, 0, 5000, 0.5)
	path := filepath.Join(t.TempDir(), "text")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	file := must(Open(path))
	defer file.Close()
	for _, source := range []Source{Bytes(data), NewReaderAt(bytes.NewReader(data), int64(len(data))), file} {
		for engine := Auto; engine <= Exact; engine++ {
			report := must(Report(t.Context(), source, source, Options{K: 1000, Engine: engine, Seed: 1}))
			if !slices.Equal(report.Runs, []Run{single(0)}) {
				t.Errorf("%T, %v: got %+v", source, engine, report)
			}
		}
	}
}
