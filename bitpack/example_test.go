package bitpack_test

import (
	"fmt"

	"github.com/kangaroo/kangaroo/bitpack"
)

func ExamplePack() {
	v, err := bitpack.Pack([]uint32{1, 0xa, 7}, 4)
	if err != nil {
		panic(err)
	}
	fmt.Printf("%#x %d %d\n", v.Words(), v.Len(), v.At(1))
	// Output: [0x7a1] 3 10
}

// Modulo 2, the square of x² + x + 1 is x⁴ + x² + 1.
func ExampleFromWords() {
	v, err := bitpack.FromWords([]uint64{0b111}, 3, 1)
	if err != nil {
		panic(err)
	}
	square, err := bitpack.Convolve(bitpack.Vector{}, v, v, 2)
	fmt.Printf("%b %v\n", square.Words(), err)
	// Output: [10101] <nil>
}
