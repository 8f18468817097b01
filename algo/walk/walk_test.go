package walk_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/algo/walk"
)

func TestErrors(t *testing.T) {
	for want, c := range map[string]struct {
		nodes  int
		target walk.Edge
	}{
		"not among the 2":           {2, walk.Edge{To: 2}},
		"has a negative number":     {2, walk.Edge{Cost: -1}},
		"the weight is 16777217":    {2, walk.Edge{Weight: walk.MaxWeight + 1}},
		"100000 nodes, a weight of": {100_000, walk.Edge{Cost: 100_000}},
	} {
		if _, err := walk.Exists(t.Context(), walk.Graph{Nodes: c.nodes}, c.target, walk.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want %s", err, want)
		}
	}
}

func ExampleExists() {
	// Coins of 3 and of 5, where only the fives cost anything.
	g := walk.Graph{Nodes: 1, Edges: []walk.Edge{{Weight: 3}, {Weight: 5, Cost: 1}}}
	fmt.Println(walk.Exists(context.Background(), g, walk.Edge{Weight: 16, Cost: 2}, walk.Options{}))
	fmt.Println(walk.Exists(context.Background(), g, walk.Edge{Weight: 16, Cost: 1}, walk.Options{}))
	// Output:
	// true <nil>
	// false <nil>
}

func TestEngineNames(t *testing.T) {
	if got, want := fmt.Sprint(walk.Auto, walk.Dense, walk.SmallSpace, walk.DynamicProgramming), "auto dense small-space dynamic-programming"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
