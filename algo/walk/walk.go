// Package walk decides whether a directed multigraph has a walk between two nodes
// of exactly some weight and some cost. Use it where a shortest path will not do:
// to ask whether an automaton accepts a word of just this length with just so many
// errors, or whether coins can make a sum.
//
// For V nodes, E edges, a weight W and a cost C, dynamic programming takes O((V+E)·WC)
// time and O(V·WC) bits. The dense engine takes O(V³·WC·log²(WC)) time, however many the
// edges, and O(V²·WC) bits. The small-space engine takes O(V³·WC²·log²W) time and
// O(V²·C) words, so its memory does not grow with the weight.
package walk

import (
	"context"
	"fmt"
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/param"
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/kernels"
)

// An Edge leads from one node to another, or to itself. Nodes count from 0.
// Weights and costs may be 0, also around a cycle.
type Edge struct{ From, To, Weight, Cost int }

// A Graph is a directed multigraph.
type Graph struct {
	Nodes int
	Edges []Edge
}

// Options adjusts a query. The zero value is the right default.
type Options struct {
	Tier   dispatch.Tier
	Engine Engine

	// For SmallSpace:
	Seed               uint64  // 0 means a random one
	FailureProbability float64 // of missing a walk; 0 means one in a million
}

// The limits of a query.
const (
	MaxWeight = 1 << 24
	MaxBytes  = 1 << 30 // that an engine would need
)

// Exists reports whether g has a walk, perhaps of no edges, from target.From to
// target.To whose edges add up to target.Weight and target.Cost.
func Exists(ctx context.Context, g Graph, target Edge, opts Options) (bool, error) {
	for _, e := range append(slices.Clip(g.Edges), target) {
		if min(e.From, e.To, e.Weight, e.Cost) < 0 || max(e.From, e.To) >= g.Nodes {
			return false, fmt.Errorf("%+v has a negative number, or a node that is not among the %d", e, g.Nodes)
		}
	}
	if target.Weight > MaxWeight {
		return false, fmt.Errorf("the weight is %d, and the limit is %d", target.Weight, MaxWeight)
	}
	failure, err := param.FailureProbability(opts.FailureProbability)
	if err != nil {
		return false, err
	}
	q := query{nodes: g.Nodes, target: target}
	q.set, err = kernels.For(opts.Tier)
	if err != nil {
		return false, err
	}
	q.edges = slices.DeleteFunc(slices.Clone(g.Edges), func(e Edge) bool { return e.Weight > target.Weight || e.Cost > target.Cost })

	engine, err := q.chooseEngine(opts.Engine)
	if err != nil {
		return false, err
	}
	switch engine {
	case DynamicProgramming:
		return q.dynamic(ctx, opts.Engine == Auto)
	case Dense:
		return q.dense(ctx)
	}
	return q.smallSpace(ctx, param.Rand(opts.Seed), failure)
}

type query struct {
	set    kernels.Set
	nodes  int
	edges  []Edge // that a walk could use
	target Edge
}

// pairs is the number of elements in a matrix over the nodes.
func (q query) pairs() float64 { return float64(q.nodes) * float64(q.nodes) }
