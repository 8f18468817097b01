package bitpack_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/bitpack"
	"github.com/kangaroo/kangaroo/kernels"
)

func TestBitsTruncate(t *testing.T) {
	for n, want := range map[int][]int{0: nil, 1: {0}, 63: {0}, 64: {0, 63}, 65: {0, 63}, 66: {0, 63, 65}, 128: {0, 63, 65}} {
		if got := slices.Collect(bitpack.Bits{1<<63 | 1, 2}.Truncate(n).Ones()); !slices.Equal(got, want) {
			t.Errorf("the first %d bits have ones at %v, want %v", n, got, want)
		}
	}
}

func ExampleSlicer() {
	const vowel, digit = 0, 1
	var table [256]uint8
	for _, b := range "aeiou" {
		table[b] |= 1 << vowel
	}
	for _, b := range "0123456789" {
		table[b] |= 1 << digit
	}
	// Look for a vowel and then two digits.
	slicer := bitpack.NewSlicer(kernels.Set{}, []*kernels.Classes{kernels.NewClasses(&table)}, 3)
	tests := []uint32{slicer.Offset(vowel, 0), slicer.Offset(digit, 1), slicer.Offset(digit, 2)}

	text := []byte("a12 b34 e5")
	var planes bitpack.Planes
	slicer.Load(&planes, text, len(text)-2)
	fmt.Printf("%d\n", planes.Count(tests))
	within, _ := planes.Scan(nil, tests, 1, 0)
	fmt.Println(slices.Collect(within.Ones()))
	// Output:
	// [3 1 0 1 2 1 0 1]
	// [0 4]
}
