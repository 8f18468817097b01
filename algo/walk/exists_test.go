package walk_test

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"github.com/kangaroo/kangaroo/algo/walk"
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/trial"
)

func TestWalk(t *testing.T) { trial.Check(walks).Rounds(t, 100, 40) }
func FuzzWalk(f *testing.F) { trial.Check(walks).Fuzz(f, 100) }

func walks(t *trial.T) {
	g := walk.Graph{Nodes: 1 + t.IntN(4)}
	edge := func(weight int) walk.Edge {
		return walk.Edge{From: t.IntN(g.Nodes), To: t.IntN(g.Nodes), Weight: weight, Cost: t.IntN(2) * t.IntN(4)}
	}
	g.Edges = trial.Fill(t.IntN(3*g.Nodes+1), func(int) walk.Edge { return edge(t.IntN(3) * int(t.Next()) % (2 + t.N/3)) })
	target := edge(t.N)

	reached := reachable(g, target)
	t.EachTier(func(tier dispatch.Tier) {
		for _, engine := range engines {
			t.About = fmt.Sprintf("%v, %v, engine %d", g, target, engine)
			got, err := walk.Exists(t.Context(), g, target, walk.Options{Tier: tier, Engine: engine, Seed: t.Uint64()})
			t.Must(err)
			trial.Same(t, got, reached[target])
		}
	})
}

var engines = []walk.Engine{walk.Auto, walk.Dense, walk.SmallSpace, walk.DynamicProgramming}

// reachable returns the walks from the target's start, up to its weight and cost.
func reachable(g walk.Graph, target walk.Edge) map[walk.Edge]bool {
	reached := map[walk.Edge]bool{}
	var visit func(walk.Edge)
	visit = func(w walk.Edge) {
		if reached[w] || w.Weight > target.Weight || w.Cost > target.Cost {
			return
		}
		reached[w] = true
		for _, e := range g.Edges {
			if e.From == w.To {
				visit(walk.Edge{From: w.From, To: e.To, Weight: w.Weight + e.Weight, Cost: w.Cost + e.Cost})
			}
		}
	}
	visit(walk.Edge{From: target.From, To: target.From})
	return reached
}

func TestWideWalk(t *testing.T) { trial.Check(wideWalks).Rounds(t, 100, 200) }
func FuzzWideWalk(f *testing.F) { trial.Check(wideWalks).Fuzz(f, 200) }

// wideWalks has more nodes and costs than a word holds, which only the programme is fast enough for.
func wideWalks(t *trial.T) {
	g := walk.Graph{Nodes: 1 + t.IntN(trial.OneOf(t, 3, 70))}
	g.Edges = trial.Fill(3*g.Nodes, func(int) walk.Edge {
		return walk.Edge{From: t.IntN(g.Nodes), To: t.IntN(g.Nodes), Weight: t.IntN(2) * t.IntN(7), Cost: t.IntN(1 + t.N>>t.IntN(6))}
	})
	target := walk.Edge{From: t.IntN(g.Nodes), Weight: t.IntN(trial.OneOf(t, 12, 4000/(g.Nodes*(1+t.N/8))+1)), Cost: t.N}
	reached := reachable(g, target)
	for range 20 {
		target.To, target.Cost = t.IntN(g.Nodes), t.IntN(t.N+1)
		t.About = fmt.Sprintf("%v, %v", g, target)
		got, err := walk.Exists(t.Context(), g, target, walk.Options{})
		t.Must(err)
		trial.Same(t, got, reached[target])
	}
}

// An edge nearly as heavy as the walk needs the whole table once, which just fits.
func TestAHeavyEdgeIsNotRefused(t *testing.T) {
	if testing.Short() {
		t.Skip("the table has 600 MB, though little of it is touched")
	}
	const nodes, weight = 5000, 60_000
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	g := walk.Graph{Nodes: nodes, Edges: []walk.Edge{{To: 1, Weight: weight, Cost: 10}}}
	if _, err := walk.Exists(cancelled, g, g.Edges[0], walk.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got error %v", err)
	}
}

// With so many coins, Auto leaves the programme for the dense engine.
func TestManyCoins(t *testing.T) {
	g := walk.Graph{Nodes: 1}
	for coin := range 3000 {
		g.Edges = append(g.Edges, walk.Edge{Weight: 2 + 2*coin})
	}
	for weight, want := range map[int]bool{6000: true, 6001: false} {
		if got, err := walk.Exists(t.Context(), g, walk.Edge{Weight: weight}, walk.Options{}); got != want || err != nil {
			t.Errorf("the weight %d: got %t and %v", weight, got, err)
		}
	}
}

// Random graphs seldom have the walk that is asked for. Here a third of the queries do.
func TestCoins(t *testing.T) {
	g := walk.Graph{Nodes: 1, Edges: []walk.Edge{{Weight: 3}, {Weight: 5, Cost: 1}}}
	for _, engine := range engines {
		for fives := range 5 {
			for rest := range 6 {
				target := walk.Edge{Weight: 5*fives + rest, Cost: fives}
				got, err := walk.Exists(t.Context(), g, target, walk.Options{Engine: engine, Seed: 1})
				if err != nil || got != (rest%3 == 0) {
					t.Errorf("%v, %+v: got %t and %v", engine, target, got, err)
				}
			}
		}
	}
}
