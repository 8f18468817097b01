package reference_test

import (
	"fmt"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/fuzz/reference"
)

func ExampleHammingMatches() {
	fmt.Println(reference.HammingMatches([]byte("GRNTC"), []byte("GACTCGTATC"), 1, match.IUPAC))
	// Output: [{0 5 0} {5 10 1}]
}

func ExampleEditMatches() {
	pattern, text := []byte("melon"), []byte("a melon, a felon")
	fmt.Println(reference.EditEnds(pattern, text, 1, match.Exact))
	fmt.Println(reference.EditMatches(pattern, text, 1, match.Exact))
	// Output:
	// [{2 6 1} {2 7 0} {2 8 1} {11 16 1}]
	// [{2 7 0} {11 16 1}]
}

func ExampleRegexMatches() {
	fmt.Println(reference.RegexMatches(`gr[uü]n$`, []byte("grün\ngrin"), 1, reference.RegexOptions{MismatchesOnly: true, Lines: true}))
	// Output: [{0 5 0} {6 10 1}] <nil>
}

func ExampleConvolve() {
	fmt.Println(reference.Convolve([]uint32{1, 2, 3}, []uint32{4, 5}, 7))
	// Output: [4 6 1 1]
}
