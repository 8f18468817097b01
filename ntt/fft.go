package ntt

import (
	"context"
	"math"
	"math/bits"

	"github.com/kangaroo/kangaroo/internal/fourier"
	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

// maxLimbs is as many as can be cheaper than the primes.
const maxLimbs = 2

func limbBits(m uint64, limbs int) int { return numeric.CeilDiv(bits.Len64(m-1), limbs) }

// largestTerm returns the largest product of a residue with a limb of another.
func largestTerm(m uint64, limbs int) uint64 { return (m - 1) * min(m-1, 1<<limbBits(m, limbs)-1) }

// exactLimbs returns the fewest limbs into which a window of residues must be
// cut, for no rounding error to show in any product with so many others. It returns
// 0 if that is too many.
func exactLimbs(m uint64, size, window, short int) int {
	for limbs := 1; limbs <= maxLimbs && m < 1<<31; limbs++ {
		if fourier.IsExact(size, 1, math.Sqrt(float64(window)*float64(short))*float64(largestTerm(m, limbs))) {
			return limbs
		}
	}
	return 0
}

// An fftMultiplier works by floating-point transforms. Results come
// in blocks, as those of [nttMultiplier] do, with one product for each limb of a window.
// What wraps around changes its sign.
type fftMultiplier[T Element] struct {
	ring[T]
	method
	plan         *fourier.Plan
	transformedB []float64
	loan         *numeric.Loan
	largest      uint64 // no sum is larger in size, and m divides it
}

func newFFTMultiplier[T Element](r ring[T], m method, b []T) *fftMultiplier[T] {
	f := &fftMultiplier[T]{ring: r, method: m, plan: fourier.For(r.set, m.size)}
	f.largest = (uint64(len(b))*largestTerm(uint64(r.m), m.limbs)/uint64(r.m) + 1) * uint64(r.m)
	f.transformedB, f.loan = numeric.Borrow[float64](m.size)
	if f.goroutines > 1 {
		f.plan.Parallel(f.goroutines).Forward(f.transformedB, func(t fourier.Tile) {
			var row [fourier.MaxTileLen]uint32
			f.loadTile(t, row[:], b, 0)
		})
		return f
	}
	var row [fourier.MaxTileLen]uint32
	f.plan.Forward(f.transformedB, func(t fourier.Tile) { f.loadTile(t, row[:], b, 0) })
	return f
}

// loadTile fills a tile from the window of a at start, by way of row.
func (f *fftMultiplier[T]) loadTile(t fourier.Tile, row []uint32, a []T, start int) {
	loadWindow(f.set, row[:t.Len], a, start+t.At)
	fourier.Set(t, row[:t.Len], 0, 0)
}

func (f *fftMultiplier[T]) release() { f.loan.Return() }

func (f *fftMultiplier[T]) multiply(ctx context.Context, dst, a []T, from int) {
	product, loan := numeric.Borrow[float64](f.size)
	defer loan.Return()
	d := limbProduct[T]{fftMultiplier: f, modulus: kernels.NewModulus(f.set, uint32(f.m)), width: limbBits(uint64(f.m), f.limbs)}
	skip := f.size - f.step
	for at := 0; at < len(dst); at += f.step {
		block := dst[at:min(at+f.step, len(dst))]
		for d.shift = 0; d.shift < f.limbs*d.width; d.shift += d.width {
			if ctx.Err() != nil {
				return
			}
			if f.goroutines > 1 {
				d.inParallel(product, block, a, from+at-skip)
				continue
			}
			f.plan.Multiply(product, product, f.transformedB, false, func(t fourier.Tile) { d.load(t, a, from+at-skip) })
			f.plan.Inverse(product, func(t fourier.Tile) { d.store(t, block, skip) })
		}
	}
}

// A limbProduct takes one limb of a window into a transform, and its share of the results out.
type limbProduct[T Element] struct {
	*fftMultiplier[T]
	modulus      kernels.Modulus[uint32]
	shift, width int

	words64       [fourier.MaxTileLen]uint64
	words32, sums [fourier.MaxTileLen]uint32
}

// inParallel does the whole of it, with scratch memory for each tile.
func (d *limbProduct[T]) inParallel(product []float64, block, a []T, start int) {
	f, modulus, shift, width := d.fftMultiplier, d.modulus, d.shift, d.width
	plan := f.plan.Parallel(f.goroutines)
	plan.Multiply(product, product, f.transformedB, false, func(t fourier.Tile) {
		own := limbProduct[T]{fftMultiplier: f, shift: shift, width: width}
		own.load(t, a, start)
	})
	plan.Inverse(product, func(t fourier.Tile) {
		own := limbProduct[T]{fftMultiplier: f, modulus: modulus, shift: shift, width: width}
		own.store(t, block, f.size-f.step)
	})
}

// load fills a tile with the limbs of the window of a at start.
func (d *limbProduct[T]) load(t fourier.Tile, a []T, start int) {
	if d.limbs == 1 {
		d.loadTile(t, d.words32[:], a, start)
		return
	}
	row := d.words32[:t.Len]
	loadWindow(d.set, d.words64[:t.Len], a, start+t.At)
	d.set.Extract(row, d.words64[:], d.shift, d.width)
	fourier.Set(t, row, 0, 0)
}

// store adds a tile to the block of results that starts at skip in the product.
// The lowest limb sets them.
func (d *limbProduct[T]) store(t fourier.Tile, block []T, skip int) {
	from, to := max(t.At, skip), min(t.At+t.Len, skip+len(block))
	if from >= to {
		return
	}
	dst, rounded := block[from-skip:to-skip], t.Round(d.words64[:], d.largest)[from-t.At:]
	sums, half := d.sums[:len(dst)], d.words32[:len(dst)]
	d.set.Extract(half, rounded, 0, 32)
	if d.shift == 0 {
		d.modulus.Scale(sums, half, 1)
	} else {
		convert(d.set, sums, dst)
		d.modulus.ScaleAdd(sums, half, 1<<d.shift)
	}
	if 2*d.largest >= 1<<32 {
		d.set.Extract(half, rounded, 32, 32)
		d.modulus.ScaleAdd(sums, half, uint32(uint64(1)<<(32+d.shift)%uint64(d.m)))
	}
	convert(d.set, dst, sums)
}
