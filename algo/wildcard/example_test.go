package wildcard_test

import (
	"context"
	"fmt"
	"strings"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/algo/wildcard"
)

func ExamplePattern_Matches() {
	p, err := wildcard.Compile([]byte("GANTC"), wildcard.Options{Alphabet: match.Nucleotide.WithWildcard('N')})
	if err != nil {
		panic(err)
	}
	for hit := range p.Matches([]byte("ttgaatcggNNCUCa")) {
		fmt.Println(hit.Start, hit.End)
	}
	// Output:
	// 2 7
	// 9 14
}

func ExamplePattern_Scan() {
	p, err := wildcard.Compile([]byte("id=??7"), wildcard.Options{Alphabet: match.FoldCase.WithWildcard('?')})
	if err != nil {
		panic(err)
	}
	for hit, err := range p.Scan(strings.NewReader("ID=007 id=123 id=4?7")) {
		if err != nil {
			panic(err)
		}
		fmt.Println(hit.Start, hit.End)
	}
	// Output:
	// 0 6
	// 14 20
}

func ExampleIndex_LCE() {
	index, err := wildcard.NewIndex(context.Background(), []byte("kangaroo k?ng??ee"), wildcard.Options{Alphabet: match.Exact.WithWildcard('?')})
	if err != nil {
		panic(err)
	}
	fmt.Println(index.LCE(0, 9))
	// Output: 6
}

func ExamplePrefixArray() {
	prefixes, err := wildcard.PrefixArray(context.Background(), []byte("ab?b?bcb"), wildcard.Options{Alphabet: match.Exact.WithWildcard('?')})
	if err != nil {
		panic(err)
	}
	fmt.Println(prefixes)
	fmt.Println(prefixes.QuantumPeriods())
	fmt.Println(prefixes.DeterministicPeriods())
	// Output:
	// [8 0 6 0 4 0 0 0]
	// [1 2 2 2 2 2 2 2]
	// [1 2 2 2 2 2 4 4]
}

func ExamplePrefixes_QuantumBorders() {
	prefixes, err := wildcard.PrefixArray(context.Background(), []byte("ab?bc"), wildcard.Options{Alphabet: match.Exact.WithWildcard('?')})
	if err != nil {
		panic(err)
	}
	fmt.Println(prefixes.QuantumBorders(), prefixes.DeterministicBorders())
	// Output: [0 0 1 2 3] [0 0 1 2 0]
}
