package main

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/kangaroo/kangaroo/bench/peers/internal/compare"
	"github.com/kangaroo/kangaroo/bench/peers/internal/flint"
	"github.com/kangaroo/kangaroo/bench/peers/internal/gmp"
	"github.com/kangaroo/kangaroo/bitpack"
	"github.com/kangaroo/kangaroo/ntt"
)

// convolveRows multiply two polynomials of length 2^16, and two of length 2^20.
func convolveRows() []compare.Row {
	return slices.Concat(
		packedRows(2, 70, 72),
		nttRows[uint32](3, 8, 8), packedRows(3, 8, 40),
		nttRows[uint32](17, 8, 8), packedRows(17, 8, 45),
		nttRows[uint32](251, 8, 8), packedRows(251, 8, 30),
		nttRows[uint32](65521, 10, 8),
		nttRows[uint32](998244353, 28, 42),
		nttRows[uint32](1e9+7, 8, 10),
		nttRows[uint64](1<<61-1, 9, 13),
		[]compare.Row{integerRow(5, 1), integerRow(6, 1), integerRow(7, 2), integerRow(8, 2)},
	)
}

// integerRow multiplies two integers of 10^exponent bits.
func integerRow(exponent int, target float64) compare.Row {
	return compare.Row{
		Name: fmt.Sprintf("ntt.MulInt, 10^%d bits", exponent),
		Unit: compare.Milliseconds, Target: target, Slow: exponent > 7,
		Prepare: func(b *compare.Case) error {
			draw := func() *big.Int {
				words := make([]big.Word, int(math.Pow10(exponent))/bits.UintSize)
				for i := range words {
					words[i] = big.Word(b.Rand.Uint64())
				}
				return new(big.Int).SetBits(words)
			}
			x, y, ours := draw(), draw(), new(big.Int)
			b.Work, b.Ours = 1, compare.Infallible(func() { ntt.MulInt(ours, x, y) })
			theirs := gmp.NewProduct(x, y)
			b.Cleanup(theirs.Close)
			b.Peers = append(b.Peers, compare.Peer{
				Name:  "GMP " + gmp.Version,
				Side:  compare.Infallible(theirs.Multiply),
				Check: func() error { return compare.Agree(ours.Bytes(), theirs.Bytes()) },
			})
			return nil
		},
	}
}

func nttRows[T word](modulus T, target16, target20 float64) []compare.Row {
	return convolveSizes(fmt.Sprint("ntt.Convolve mod ", modulus), target16, target20, func(b *compare.Case, n int) error {
		x, y := residues(b.Rand, n, modulus), residues(b.Rand, n, modulus)
		ours := make([]T, 2*n-1)
		b.Ours.Run = func() (err error) {
			ours, err = ntt.Convolve(ours[:0], x, y, modulus)
			return err
		}
		addFLINT(b, x, y, modulus, func() []T { return ours })
		return nil
	})
}

// packedRows go from packed inputs to a packed output.
func packedRows(p uint32, target16, target20 float64) []compare.Row {
	return convolveSizes(fmt.Sprint("bitpack.Convolve mod ", p), target16, target20, func(b *compare.Case, n int) error {
		x, y := residues(b.Rand, n, p), residues(b.Rand, n, p)
		width := bits.Len32(p - 1)
		packedX, err := bitpack.Pack(x, width)
		if err != nil {
			return err
		}
		packedY, err := bitpack.Pack(y, width)
		if err != nil {
			return err
		}
		var ours bitpack.Vector
		b.Ours.Run = func() (err error) {
			ours, err = bitpack.Convolve(ours, packedX, packedY, p)
			return err
		}
		addFLINT(b, x, y, p, func() []uint32 { return ours.AppendTo(nil) })
		return nil
	})
}

func convolveSizes(job string, target16, target20 float64, prepare func(b *compare.Case, n int) error) []compare.Row {
	row := func(logN int, target float64) compare.Row {
		return compare.Row{
			Name: fmt.Sprintf("%s, n=2^%d", job, logN),
			Unit: compare.Milliseconds, Target: target,
			Prepare: func(b *compare.Case) error {
				b.Work = 1
				return prepare(b, 1<<logN)
			},
		}
	}
	return []compare.Row{row(16, target16), row(20, target20)}
}

func addFLINT[T word](b *compare.Case, x, y []T, modulus T, ours func() []T) {
	theirs := flint.NewProduct(x, y, modulus)
	b.Cleanup(theirs.Close)
	b.Peers = append(b.Peers, compare.Peer{
		Name:  "FLINT " + flint.Version,
		Side:  compare.Infallible(theirs.Multiply),
		Check: func() error { return compare.Agree(ours(), theirs.Coefficients()) },
	})
}
