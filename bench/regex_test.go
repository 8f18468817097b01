package bench

import (
	"context"
	"fmt"
	"iter"
	"runtime"
	"testing"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/algo/regex"
	"github.com/kangaroo/kangaroo/algo/walk"
	"github.com/kangaroo/kangaroo/bench/internal/corpus"
	"github.com/kangaroo/kangaroo/kernels"
)

func BenchmarkRegex(b *testing.B) {
	text := randomText(1<<20, letters, 1)
	for _, job := range [][2]string{{"word", "approximate"}, {"unfiltered", "[A-Z][a-z]+ing,"}, {"long", "([A-Z][a-z]+,){30}"}} {
		eachTier(b, "expr="+job[0], len(text), func(_ *testing.B, set kernels.Set) func() {
			p := must(regex.Compile(job[1], regex.Options{Tier: set.Tier()}))
			return func() {
				for end := range p.Ends(text, 2) {
					_ = end
				}
			}
		})
	}
}

// BenchmarkRegexEnglish goes through the spans, or the matching lines, of 40 MB.
func BenchmarkRegexEnglish(b *testing.B) {
	text, err := corpus.English.Load()
	if err != nil {
		b.Skip(err)
	}
	calls := map[string]func(*regex.Pattern, []byte, int) iter.Seq[match.Hit]{
		"spans": (*regex.Pattern).Disjoint, "lines": (*regex.Pattern).MatchingLines,
	}
	for _, job := range []struct {
		call, expr string
		k          int
	}{
		{"lines", `(?i)horse`, 0}, {"lines", `e`, 0}, {"lines", `^[A-Z]`, 0}, {"lines", `\s+$`, 0},
		{"spans", `the`, 0}, {"spans", `[0-9]+`, 0}, {"spans", `\w+`, 0},
		{"lines", `approximate`, 2}, {"lines", `horse`, 2}, {"spans", `horse`, 2},
	} {
		b.Run(fmt.Sprintf("call=%s/expr=%s/k=%d", job.call, job.expr, job.k), func(b *testing.B) {
			p, hits := must(regex.Compile(job.expr, regex.Options{Lines: true})), 0
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				for range calls[job.call](p, text, job.k) {
					hits++
				}
			}
			b.ReportMetric(float64(hits/b.N), "hits")
		})
	}
}

// BenchmarkWalk asks for an odd weight in a ring of four nodes whose edges are
// even, so that neither engine can stop early. It samples the live heap.
func BenchmarkWalk(b *testing.B) {
	g := walk.Graph{Nodes: 4}
	for node := range g.Nodes {
		g.Edges = append(g.Edges, walk.Edge{From: node, To: (node + 1) % 4, Weight: 2 * node}, walk.Edge{From: node, To: node, Weight: 6, Cost: 1})
	}
	for _, weight := range []int{101, 401, 1601} {
		for engine, name := range []string{walk.Dense: "dense", walk.SmallSpace: "small-space"}[1:] {
			b.Run(fmt.Sprintf("weight=%d/engine=%s", weight, name), func(b *testing.B) {
				ask := func(ctx context.Context) {
					must(walk.Exists(ctx, g, walk.Edge{To: 2, Weight: weight, Cost: 2}, walk.Options{Engine: walk.Engine(engine + 1)}))
				}
				for b.Loop() {
					ask(b.Context())
				}
				runtime.GC() // twice, to empty the pools
				probe := &heapProbe{Context: b.Context()}
				before := liveHeap()
				ask(probe)
				b.ReportMetric((probe.most-before)/1000, "live-kB")
			})
		}
	}
}

// A heapProbe measures the heap at some of the times that it is asked for its error.
type heapProbe struct {
	context.Context
	calls int
	most  float64
}

func (p *heapProbe) Err() error {
	p.calls++
	if p.calls&(p.calls-1) == 0 {
		p.most = max(p.most, liveHeap())
	}
	return nil
}
