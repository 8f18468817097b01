package hamming_test

import (
	"context"
	"fmt"
	"strings"

	"github.com/kangaroo/kangaroo/algo/hamming"
	"github.com/kangaroo/kangaroo/algo/match"
)

func ExamplePattern_Scan() {
	p, err := hamming.Compile([]byte("timeout"), hamming.Options{Alphabet: match.FoldCase})
	if err != nil {
		panic(err)
	}
	for h, err := range p.Scan(strings.NewReader("TIMEOUT, then a timeovt"), 1) {
		if err != nil {
			panic(err)
		}
		fmt.Println(h.Start, h.End, h.Distance)
	}
	// Output:
	// 0 7 0
	// 16 23 1
}

// Both strands of DNA are a set of two patterns.
func ExampleCompileSet() {
	primer := []byte("GATTACA")
	set, err := hamming.CompileSet([][]byte{primer, match.AppendReverseComplement(nil, primer)}, hamming.Options{Alphabet: match.Nucleotide})
	if err != nil {
		panic(err)
	}
	for h := range set.Matches([]byte("ccgattacacctgtgatccc"), 1) {
		fmt.Printf("%c %d %s %d\n", "+-"[h.Pattern], h.Start, h.Text, h.Distance)
	}
	// Output:
	// + 2 gattaca 0
	// - 11 tgtgatc 1
}

// The symbols here are the tokens of a language model.
func ExampleCompileWide() {
	p, err := hamming.CompileWide([]uint32{464, 70_000, 3290}, hamming.Options{})
	if err != nil {
		panic(err)
	}
	tokens := []uint32{13, 464, 2068, 3290, 13}
	for h, err := range p.MatchesContext(context.Background(), tokens, 1) {
		if err != nil {
			panic(err)
		}
		fmt.Println(tokens[h.Start:h.End], h.Distance, "of", p.Len())
	}
	// Output: [464 2068 3290] 1 of 3
}

// How often does a load pass its limits, if those start at each hour?
func ExampleCompileDominance() {
	limits, err := hamming.CompileDominance([]int{5, 9, 5}, hamming.Options{})
	if err != nil {
		panic(err)
	}
	fmt.Println(limits.AppendDistances(nil, []int{4, 8, 3, 7, 10}), "of", limits.Len())
	// Output: [0 2 1] of 3
}
