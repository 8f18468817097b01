package bench

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/kangaroo/kangaroo/algo/walk"
)

// fillTable is the textbook's dynamic programme, for edges that all have some weight.
func fillTable(g walk.Graph, target walk.Edge) bool {
	costs := target.Cost + 1
	at := func(weight, node int) int { return (weight*g.Nodes + node) * costs }
	reached := make([]bool, at(target.Weight+1, 0))
	reached[at(0, target.From)] = true
	for weight := range target.Weight {
		for _, e := range g.Edges {
			for cost := 0; cost+e.Cost < costs && weight+e.Weight <= target.Weight; cost++ {
				if reached[at(weight, e.From)+cost] {
					reached[at(weight+e.Weight, e.To)+cost+e.Cost] = true
				}
			}
		}
	}
	return reached[at(target.Weight, target.To)+target.Cost]
}

func BenchmarkWalkBesideTextbook(b *testing.B) {
	for _, c := range []struct{ nodes, edges, heaviest, weight, cost int }{
		{32, 128, 14, 10_000, 2}, {32, 128, 5000, 10_000, 2}, {32, 128, 5000, 10_000, 0}, {32, 128, 5000, 10_000, 100},
		{1000, 3000, 500, 1000, 0}, {1, 2, 10, 1_000_000, 0}, {1, 2, 500_000, 1_000_000, 0},
		{1, 30, 50_000, 100_000, 0}, {1, 300, 50_000, 100_000, 0}, {1, 3000, 50_000, 100_000, 0},
	} {
		r, g := rand.New(rand.NewPCG(1, 0)), walk.Graph{Nodes: c.nodes}
		for i := range c.edges {
			g.Edges = append(g.Edges, walk.Edge{From: i % c.nodes, To: r.IntN(c.nodes), Weight: 1 + r.IntN(1+r.IntN(c.heaviest)), Cost: r.IntN(4) / 3 * min(c.cost, 1)})
		}
		target := walk.Edge{Weight: c.weight, Cost: c.cost}
		name := fmt.Sprintf("nodes=%d/edges=%d/heaviest=%d/weight=%d/cost=%d", c.nodes, c.edges, c.heaviest, c.weight, c.cost)
		b.Run(name+"/auto", func(b *testing.B) {
			for b.Loop() {
				must(walk.Exists(b.Context(), g, target, walk.Options{}))
			}
		})
		b.Run(name+"/textbook", func(b *testing.B) {
			for b.Loop() {
				fillTable(g, target)
			}
		})
	}
}
