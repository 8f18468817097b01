package sketch_test

import (
	"bytes"
	"context"
	"encoding"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/iotest"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/algo/sketch"
	"github.com/kangaroo/kangaroo/dispatch"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func of(text []byte, k int, opts sketch.Options) *sketch.Sketch {
	s := must(sketch.New(k, opts))
	must(s.Write(text))
	return s
}

func randomBytes(r *rand.Rand, n int) []byte {
	s := make([]byte, n)
	for i := range s {
		s[i] = byte(r.Uint32())
	}
	return s
}

func errorOf[T any](_ T, err error) error { return err }

func wantSame(t *testing.T, what string, got, want encoding.BinaryMarshaler) {
	t.Helper()
	if !bytes.Equal(must(got.MarshalBinary()), must(want.MarshalBinary())) {
		t.Errorf("%s gives another sketch", what)
	}
}

func TestDiff(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for _, k := range []int{0, 1, 2, 8, 20} {
		for _, count := range []int{0, 1, k / 2, k, k + 1, 2*k + 2} {
			a := randomBytes(r, count+r.IntN(1200))
			b := slices.Clone(a)
			var want []match.Mismatch
			for _, i := range slices.Sorted(slices.Values(r.Perm(len(a))[:count])) {
				b[i] += byte(1 + r.IntN(255))
				want = append(want, match.Mismatch{Position: int64(i), A: a[i], B: b[i]})
			}
			seed := r.Uint64()
			s, u := of(a, k, sketch.Options{Seed: seed}), of(b, k, sketch.Options{Seed: seed, Tier: dispatch.Generic})
			wantSame(t, "Patch", must(s.Patch(want...)), u)
			got, err := s.Diff(u)
			if count > k && !errors.Is(err, sketch.ErrTooMany) || count <= k && (err != nil || !slices.Equal(got, want)) {
				t.Errorf("k=%d: got %v, %v for %v", k, got, err, want)
			}
		}
	}
}

// Bytes that a sketch holds back count in every method, also in several at once.
func TestShortWritesAtALargeK(t *testing.T) {
	const k = 1100
	text := randomBytes(rand.New(rand.NewPCG(4, 0)), 9000)
	inPieces := func(text []byte) *sketch.Sketch {
		s := must(sketch.New(k, sketch.Options{}))
		must(s.Write([]byte("dropped")))
		s.Reset()
		for piece := range slices.Chunk(text, 37) {
			must(s.Write(piece))
		}
		return s
	}
	whole, left, right := of(text, k, sketch.Options{}), inPieces(text[:8000]), inPieces(text[8000:])
	var group sync.WaitGroup
	for range 3 {
		group.Go(func() { wantSame(t, "Join", must(left.Join(right)), whole) })
	}
	group.Wait()
	wantSame(t, "Clone", inPieces(text).Clone(), whole)
	must(left.Write(text[8000:]))
	wantSame(t, "a Write after a Join", left, whole)
}

func TestTheLargestK(t *testing.T) {
	if testing.Short() {
		t.Skip("package syndrome has the same test with a smaller k")
	}
	r := rand.New(rand.NewPCG(5, 0))
	a := randomBytes(r, 7*sketch.MaxK)
	b := slices.Clone(a)
	want := make([]match.Mismatch, sketch.MaxK)
	for i := range want {
		at := 7*i + r.IntN(7)
		b[at] += byte(1 + r.IntN(255))
		want[i] = match.Mismatch{Position: int64(at), A: a[at], B: b[at]}
	}
	var s sketch.Sketch
	if err := s.UnmarshalBinary(must(of(a, sketch.MaxK, sketch.Options{}).MarshalBinary())); err != nil {
		t.Fatal(err)
	}
	u := of(b, sketch.MaxK, sketch.Options{})
	wantSame(t, "Patch", must(s.Patch(want...)), u)
	if got := must(s.Diff(u)); !slices.Equal(got, want) {
		t.Errorf("got %d mismatches, and not the right ones", len(got))
	}
}

func TestEveryPairOfBytes(t *testing.T) {
	step := 1
	if testing.Short() {
		step = 257*2 - 3
	}
	a := must(sketch.New(1, sketch.Options{}))
	b := a.Clone()
	for pair := 1; pair < 1<<16; pair += step {
		m := match.Mismatch{A: byte(pair >> 8), B: byte(pair)}
		a.Reset()
		b.Reset()
		must(a.Write([]byte{m.A}))
		must(b.Write([]byte{m.B}))
		if got := must(a.Diff(b)); m.A != m.B && !slices.Equal(got, []match.Mismatch{m}) {
			t.Fatalf("got %v, want %v", got, m)
		}
	}
}

func TestAlgebra(t *testing.T) {
	text := randomBytes(rand.New(rand.NewPCG(2, 0)), 300)
	sketched := func(s []byte) *sketch.Sketch { return of(s, 3, sketch.Options{}) }
	for _, cut := range []int{0, 1, 129, 300} {
		whole, left, right := sketched(text), sketched(text[:cut]), sketched(text[cut:])
		wantSame(t, "Join", must(left.Join(right)), whole)
		wantSame(t, "TrimPrefix", must(whole.TrimPrefix(left)), right)
		wantSame(t, "TrimSuffix", must(whole.TrimSuffix(right)), left)
		wantSame(t, "Repeat", must(right.Repeat(int64(cut%7))), sketched(bytes.Repeat(text[cut:], cut%7)))
		must(left.Write(text[cut:]))
		wantSame(t, "a second Write", left, whole)
	}
}

func TestHugePositions(t *testing.T) {
	a := must(of([]byte("ab"), 3, sketch.Options{}).Repeat(sketch.MaxLen / 2))
	want := []match.Mismatch{{Position: 0, A: 'a', B: 0}, {Position: 1<<32 + 1, A: 'b', B: 255}, {Position: sketch.MaxLen - 1, A: 'b', B: 'a'}}
	if got := must(a.Diff(must(a.Patch(want...)))); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestErrors(t *testing.T) {
	text := []byte("abc")
	s, ctx := of(text, 2, sketch.Options{}), t.Context()
	full := must(of(text[:1], 2, sketch.Options{}).Repeat(sketch.MaxLen))
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	scan := func(ctx context.Context, text io.Reader) (err error) {
		for _, err = range must(sketch.Compile(t.Context(), strings.NewReader("ab"), 0, sketch.Options{})).ScanContext(ctx, text) {
			if err != nil {
				break
			}
		}
		return err
	}
	for want, err := range map[string]error{
		"-1, is not between":    errorOf(sketch.New(-1, sketch.Options{})),
		"65537, is not between": errorOf(sketch.Compile(ctx, bytes.NewReader(text), sketch.MaxK+1, sketch.Options{})),
		"lengths, 3 and 2":      errorOf(s.Diff(of(text[:2], 2, sketch.Options{}))),
		"mismatches, 2 and 3":   errorOf(s.Diff(of(text, 3, sketch.Options{}))),
		"seeds, 0 and 7":        errorOf(s.Join(of(text, 2, sketch.Options{Seed: 7}))),
		"neither made":          errorOf(s.Diff(new(sketch.Sketch))),
		"cannot trim":           errorOf(s.TrimSuffix(full)),
		"position 3":            errorOf(s.Patch(match.Mismatch{Position: 3})),
		"negative":              errorOf(s.Repeat(-1)),
		"would be":              errorOf(s.Repeat(sketch.MaxLen)),
		"be longer":             errorOf(full.Join(s)),
		"longer than":           errorOf(full.Write(text)),
		"empty":                 errorOf(sketch.Compile(ctx, strings.NewReader(""), 1, sketch.Options{})),
		"timeout":               scan(ctx, iotest.ErrReader(iotest.ErrTimeout)),
		"canceled":              scan(cancelled, bytes.NewReader(text)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestTheZeroSketchHoldsNothing(t *testing.T) {
	var s sketch.Sketch
	s.Reset()
	if s.K() != 0 || s.Seed() != 0 || s.Clone().Len() != 0 {
		t.Errorf("k is %d, the seed %d and the length %d", s.K(), s.Seed(), s.Len())
	}
}

func TestScanAtFullSize(t *testing.T) {
	if testing.Short() {
		t.Skip("package kmismatch has the same test with small buffers")
	}
	const k, m = 2, 100_000
	r := rand.New(rand.NewPCG(3, 0))
	for _, period := range []int{50, 3000, 150_000} {
		text := bytes.Repeat(randomBytes(r, period), 600_000/period)
		pattern := slices.Clone(text[period-1:][:m])
		pattern[m-5]++
		text[200_000]++
		text[270_000]++
		var got, want [][2]int64
		for start := period - 1; start+m <= len(text); start += period {
			var distance int64
			for _, i := range slices.Compact(slices.Sorted(slices.Values([]int{m - 5, 200_000 - start, 270_000 - start}))) {
				if i >= 0 && i < m && pattern[i] != text[start+i] {
					distance++
				}
			}
			if distance <= k {
				want = append(want, [2]int64{int64(start), distance})
			}
		}
		for hit, err := range must(sketch.Compile(t.Context(), bytes.NewReader(pattern), k, sketch.Options{})).Scan(bytes.NewReader(text)) {
			got = append(got, [2]int64{must(hit, err).End - m, int64(len(hit.Mismatches))})
		}
		if len(want) == 0 || !slices.Equal(got, want) {
			t.Errorf("period %d: got %d hits, want %d", period, len(got), len(want))
		}
	}
}
