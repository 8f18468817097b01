package bench

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"flag"
	"fmt"
	"io"
	"iter"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/algo/period"
	"github.com/kangaroo/kangaroo/algo/sketch"
	"github.com/kangaroo/kangaroo/kernels"
)

var streamMiB = flag.Int64("stream-mib", 32, "the length of the streams of BenchmarkOnePass")

const sketchK = 8

func BenchmarkHorner(b *testing.B) {
	text := randomText(1<<16, letters, 1)
	for _, count := range []int{4, 32} {
		points, values := make([]uint64, count), make([]uint64, count)
		for i := range points {
			points[i] = rand.Uint64()
		}
		eachTier(b, fmt.Sprintf("points=%d", count), len(text), func(_ *testing.B, set kernels.Set) func() {
			h := kernels.NewHorner(set, points)
			return func() { h.Extend(values, text) }
		})
	}
}

func BenchmarkSketch(b *testing.B) {
	text := randomText(1<<20, letters, 1)
	b.Run("sha256", func(b *testing.B) {
		b.SetBytes(int64(len(text)))
		for b.Loop() {
			sha256.Sum256(text)
		}
	})
	eachTier(b, "write", len(text), func(_ *testing.B, set kernels.Set) func() {
		s := must(sketch.New(sketchK, sketch.Options{Tier: set.Tier()}))
		return func() { must(s.Write(text)) }
	})
}

// A shape is a stream that is made as it is read, so that only the search takes memory.
type shape struct {
	name   string
	period int   // 0 for random letters
	errors int   // spread over the stream
	breaks int64 // the percentage after which it is random
}

var shapes = []shape{
	{"random", 0, 0, 0},
	{"period=1", 1, 4, 100},
	{"period=7", 7, 4, 100},
	{"period=1300", 1300, 4, 100},
	{"period=33000", 33_000, 4, 100}, // about the shortest whose every multiple goes through the prefix levels
	{"period=100000", 100_000, 4, 100},
	{"period=7,broken", 7, 0, 60},
	{"period=33000,broken", 33_000, 0, 60},
}

// A shapedStream is n bytes of a shape.
type shapedStream struct {
	shape
	n        int64
	unrolled []byte
}

func (s shape) stream(n int64) *io.SectionReader {
	unit := randomText(max(s.period, 1), dna, 1)
	return io.NewSectionReader(shapedStream{s, n, bytes.Repeat(unit, 2+1<<16/len(unit))}, 0, n)
}

func (s shapedStream) ReadAt(p []byte, at int64) (int, error) {
	periodic := int(min(max(s.n*s.breaks/100-at, 0), int64(len(p))))
	for i := 0; i < periodic; {
		i += copy(p[i:periodic], s.unrolled[(at+int64(i))%int64(s.period):])
	}
	for i := periodic; i < len(p); {
		word := (at + int64(i)) / 8
		var noise [8]byte
		binary.LittleEndian.PutUint64(noise[:], rand.NewPCG(uint64(word), uint64(word)).Uint64()&0x0303030303030303|0x4040404040404040)
		i += copy(p[i:], noise[(at+int64(i))%8:])
	}
	for e := range int64(s.errors) {
		if i := s.n/97*(3+23*e) - at; i >= 0 && i < int64(len(p)) {
			p[i] = 'N'
		}
	}
	return len(p), nil
}

// A heapWatcher notes the live heap at every sixteenth of a stream, with the clock stopped.
type heapWatcher struct {
	*io.SectionReader
	b    *testing.B
	read int64
	peak float64
}

func (w *heapWatcher) Read(p []byte) (int, error) {
	n, err := w.SectionReader.Read(p)
	w.read += int64(n)
	if w.read >= w.Size()/16 {
		w.b.StopTimer()
		w.read, w.peak = 0, max(w.peak, liveHeap())
		w.b.StartTimer()
	}
	return n, err
}

func countResults[T any](results iter.Seq2[T, error]) (n int) {
	for result, err := range results {
		must(result, err)
		n++
	}
	return n
}

// BenchmarkOnePass includes the making of the stream. The pattern is its first quarter.
func BenchmarkOnePass(b *testing.B) {
	ctx, n := context.Background(), *streamMiB<<20
	for _, s := range shapes {
		run := func(name string, prepare func() (search func(io.Reader) int)) {
			b.Run(name+"/"+s.name, func(b *testing.B) {
				search, w := prepare(), heapWatcher{b: b}
				var results int
				b.SetBytes(n)
				for b.Loop() {
					w.SectionReader = s.stream(n)
					results = search(&w)
				}
				b.ReportMetric(float64(results), "results")
				b.ReportMetric(w.peak/1e6, "live-MB")
			})
		}
		run("periods", func() func(io.Reader) int {
			return func(r io.Reader) int { return countResults(period.Stream(ctx, r, n, sketchK, period.Options{})) }
		})
		run("match", func() func(io.Reader) int {
			p := must(sketch.Compile(ctx, io.LimitReader(s.stream(n), n/4), sketchK, sketch.Options{}))
			return func(r io.Reader) int { return countResults(p.Scan(r)) }
		})
	}
}

func BenchmarkPeriodsInMemory(b *testing.B) {
	searches := map[string]func(context.Context, []byte, int, period.Options) iter.Seq2[period.Period, error]{
		"mismatches": period.Mismatches, "edits": period.Edits,
	}
	for _, name := range slices.Sorted(maps.Keys(searches)) {
		for _, s := range shapes[:3] {
			for _, n := range []int64{1 << 18, 1 << 21} {
				b.Run(fmt.Sprintf("%s/%s/n=%d", name, s.name, n), func(b *testing.B) {
					text := must(io.ReadAll(s.stream(n)))
					b.SetBytes(n)
					for b.Loop() {
						countResults(searches[name](b.Context(), text, sketchK, period.Options{}))
					}
				})
			}
		}
	}
}
