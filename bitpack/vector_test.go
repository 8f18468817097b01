package bitpack_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/bitpack"
)

func failure(_ bitpack.Vector, err error) error { return err }

func pack(width int, values ...uint32) bitpack.Vector {
	v, err := bitpack.Pack(values, width)
	if err != nil {
		panic(err)
	}
	return v
}

func TestErrors(t *testing.T) {
	v := pack(2, 1, 2)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for want, err := range map[string]error{
		"width is 33":                          failure(bitpack.Pack(nil, 33)),
		"value 8 at index 1 does not fit in 3": failure(bitpack.Pack([]uint32{7, 8}, 3)),
		"1 words cannot hold 13 fields of 5":   failure(bitpack.FromWords([]uint64{0}, 13, 5)),
		"bits set past the 10":                 failure(bitpack.FromWords([]uint64{1 << 10}, 2, 5)),
		"context canceled":                     failure(bitpack.ConvolveContext(cancelled, bitpack.Vector{}, v, v, 3)),
		"canceled":                             failure(bitpack.ConvolveBooleanContext(cancelled, bitpack.Vector{}, pack(1, 1), pack(1, 1))),
		"modulus is 1":                         failure(bitpack.Convolve(bitpack.Vector{}, v, v, 1)),
		"Boolean operand has width 2":          failure(bitpack.ConvolveBoolean(bitpack.Vector{}, v, v)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want %s", err, want)
		}
	}
}

func ExampleConvolve() {
	product, err := bitpack.Convolve(bitpack.Vector{}, pack(2, 1, 2, 1), pack(2, 1, 1), 3)
	fmt.Println(product.AppendTo(nil), product.Width(), err)
	// Output: [1 0 0 1] 2 <nil>
}

func ExampleConvolveBoolean() {
	// The sums of a number from {0, 1} and one from {0, 1, 4}.
	sums, err := bitpack.ConvolveBoolean(bitpack.Vector{}, pack(1, 1, 1), pack(1, 1, 1, 0, 0, 1))
	fmt.Println(sums.AppendTo(nil), err)
	// Output: [1 1 1 0 1 1] <nil>
}
