package main

import (
	"fmt"

	"github.com/kangaroo/kangaroo/gen/vec"
)

func scaleWrapping(lane vec.Lane) vec.Kernel {
	return vec.Kernel{
		Name:      fmt.Sprint("ScaleWrapping", lane.Bits()),
		Doc:       fmt.Sprintf("sets dst, a multiple of 64 bytes, to a times c modulo 2^%d, or adds that to it.", lane.Bits()),
		Signature: "func(dst, a []byte, c uint64, add bool)",
		Writes:    []string{"dst"},
		Body: func(f *vec.Func) {
			times := wrappingMultiplier(f, lane, f.Splat(lane, f.Arg("c")))
			f.IfElse(f.Arg("add").Eq(vec.Imm(0)), func() {
				elementwise(f, lane, []string{"a"}, func(x []vec.Vec) vec.Vec { return times(x[0]) })
			}, func() {
				elementwise(f, lane, []string{"a", "dst"}, func(x []vec.Vec) vec.Vec { return times(x[0]).Add(x[1]) })
			})
		},
	}
}

// wrappingMultiplier returns a function that gives the low half of a product with c.
func wrappingMultiplier(f *vec.Func, lane vec.Lane, c vec.Vec) func(vec.Vec) vec.Vec {
	if lane == vec.U32 || f.Target == vec.AVX512 {
		return c.Mul
	}
	swapped, highHalves := c.SwapHalves(), f.Const(lane, 0xffffffff<<32)
	return func(x vec.Vec) vec.Vec {
		cross := x.As(vec.U32).Mul(swapped).As(lane) // each half of x times the other half of c
		return x.MulEven(c).Add(cross.Shl(32).Add(cross).And(highHalves))
	}
}
