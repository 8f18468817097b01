package bench

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"runtime/metrics"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/kangaroo/kangaroo/algo/period"
	"github.com/kangaroo/kangaroo/algo/regex"
	"github.com/kangaroo/kangaroo/algo/sketch"
)

// The streaming algorithms at large k. All times include the making of the text.

// A noisyStream has one error at a random place in each of some equal parts.
type noisyStream struct {
	io.ReaderAt
	partLen int64
}

func (s noisyStream) ReadAt(p []byte, at int64) (int, error) {
	n, err := s.ReaderAt.ReadAt(p, at)
	for part := at / s.partLen; part*s.partLen < at+int64(n); part++ {
		if i := part*s.partLen + rand.New(rand.NewPCG(uint64(part), 1)).Int64N(s.partLen) - at; i >= 0 && i < int64(n) {
			p[i] = 'N'
		}
	}
	return n, err
}

// A streamCase is a text of n bytes with a period, or 0 for none, and how many mismatches to allow.
type streamCase struct {
	k, period, errors int
	n                 int64
}

func (c streamCase) String() string {
	return fmt.Sprintf("k=%d/n=%d/period=%d/errors=%d", c.k, c.n, c.period, c.errors)
}

func (c streamCase) text() io.ReaderAt {
	text := shape{period: c.period, breaks: int64(100 * min(c.period, 1))}.stream(c.n)
	if c.errors == 0 {
		return text
	}
	return noisyStream{text, c.n / int64(c.errors)}
}

// measureHeap runs a benchmark's loop, and reports the most that the heap has grown
// by, garbage included, in samples a millisecond apart.
func measureHeap(b *testing.B, search func() (results int)) {
	before, stop, peak := liveHeap(), make(chan struct{}), make(chan float64)
	go func() {
		sample, most := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}, before
		for running := true; running; {
			select {
			case <-stop:
				running = false
			case <-time.After(time.Millisecond):
			}
			metrics.Read(sample)
			most = max(most, float64(sample[0].Value.Uint64()))
		}
		peak <- most
	}()
	var results int
	for b.Loop() {
		results = search()
	}
	close(stop)
	b.ReportMetric(float64(results), "results")
	b.ReportMetric((<-peak-before)/1e6, "heap-MB")
}

func largeKCases() (cases []streamCase) {
	for _, period := range []int{1, 7, 171, 178, 1400, 100_000, 1_000_000, 2_000_000, 0} {
		cases = append(cases, streamCase{1000, period, 400, 10e6})
	}
	for _, k := range []int{64, 1024, 16_384, sketch.MaxK} {
		cases = append(cases, streamCase{k, 40e6, 2 * k / 5, 200e6})
	}
	return cases
}

func BenchmarkStreamPeriods(b *testing.B) {
	for _, c := range append([]streamCase{{830, 1, 0, 10_000}, {840, 1, 0, 10_000}}, largeKCases()...) {
		b.Run(c.String(), func(b *testing.B) {
			text := c.text()
			b.SetBytes(c.n)
			measureHeap(b, func() int {
				return countResults(period.Stream(b.Context(), io.NewSectionReader(text, 0, c.n), c.n, c.k, period.Options{}))
			})
		})
	}
}

// BenchmarkStreamRuns has units of two runs, which are so close to their rotations that no head shows their phase.
func BenchmarkStreamRuns(b *testing.B) {
	const n, k, errors = 10_000_000, 1000, 400
	for _, runs := range [][2]int{{3999, 1}, {999, 1}, {2000, 2000}, {20_000, 20_000}} {
		b.Run(fmt.Sprintf("runs=%d+%d", runs[0], runs[1]), func(b *testing.B) {
			text := noisyStream{longPeriod{section(strings.Repeat("a", runs[0]) + strings.Repeat("b", runs[1]))}, n / errors}
			b.SetBytes(n)
			measureHeap(b, func() int {
				return countResults(period.Stream(b.Context(), io.NewSectionReader(text, 0, n), n, k, period.Options{}))
			})
		})
	}
}

// BenchmarkStreamScan compiles the first half of the text, and scans all of it.
func BenchmarkStreamScan(b *testing.B) {
	for _, c := range append([]streamCase{{64, 7, 0, 4e6}, {64, 7, 2000, 4e6}}, largeKCases()...) {
		b.Run(c.String(), func(b *testing.B) {
			var p *sketch.Pattern
			text := c.text()
			b.SetBytes(c.n)
			measureHeap(b, func() int {
				p = must(sketch.Compile(b.Context(), io.NewSectionReader(text, 0, c.n/2), c.k, sketch.Options{}))
				return countResults(p.Scan(io.NewSectionReader(text, 0, c.n)))
			})
			held := liveHeap()
			runtime.KeepAlive(p)
			b.ReportMetric((held-liveHeap())/1e6, "held-MB")
		})
	}
}

// BenchmarkManyLiterals compiles 100 literals in a loop, and scans a text of six. It then
// cancels a scan after 0.2 s.
func BenchmarkManyLiterals(b *testing.B) {
	const literals, copies = 100, 6
	for _, c := range []streamCase{{64, 7, 0, 99_995}, {64, 7, 300, 99_995}, {64, 0, 0, 100_000}, {64, 0, 0, 600_000}} {
		b.Run(c.String(), func(b *testing.B) {
			literal := io.NewSectionReader(c.text(), 0, c.n)
			text := func(copies int) io.Reader {
				return concatenation(slices.Repeat([]*io.SectionReader{literal}, copies)).stream()
			}
			var p *regex.Sketched
			measureHeap(b, func() int {
				readers, names := make(map[string]io.Reader), make([]string, literals)
				for i := range names {
					readers[fmt.Sprint("l", i)], names[i] = text(1), fmt.Sprintf("(?<l%d>)", i)
				}
				p = must(regex.CompileSketched(b.Context(), "^("+strings.Join(names, "|")+")+$", readers, c.k, regex.SketchedOptions{}))
				return countResults(p.Scan(text(copies)))
			})
			ctx, cancel := context.WithTimeout(b.Context(), 200*time.Millisecond)
			defer cancel()
			for _, err := range p.ScanContext(ctx, text(1000)) {
				if deadline, _ := ctx.Deadline(); errors.Is(err, context.DeadlineExceeded) {
					b.ReportMetric(time.Since(deadline).Seconds()*1e3, "cancel-ms")
				}
			}
		})
	}
}

// BenchmarkStreamEdits has a period near half the text, and k edits.
func BenchmarkStreamEdits(b *testing.B) {
	const k = period.MaxStreamEdits
	for _, n := range []int64{10e6, 100e6, 1000e6} {
		b.Run(fmt.Sprintf("k=%d/MB=%d/period=half", k, n/1e6), func(b *testing.B) {
			open := opener(func() io.Reader { return withEdits(longPeriod{shape{}.stream(n/2 - 1000)}, n, k) })
			b.SetBytes(n)
			measureHeap(b, func() int { return countResults(period.StreamEdits(b.Context(), open, n, k, period.Options{})) })
		})
	}
}
