package main

import (
	"fmt"
	"slices"

	"github.com/consensys/gnark-crypto/field/goldilocks"
	goldilocksfft "github.com/consensys/gnark-crypto/field/goldilocks/fft"
	"github.com/consensys/gnark-crypto/field/koalabear"
	"github.com/consensys/gnark-crypto/field/koalabear/fft"
	"github.com/tuneinsight/lattigo/v6/ring"

	"github.com/kangaroo/kangaroo/bench/peers/internal/compare"
	"github.com/kangaroo/kangaroo/ntt"
)

const (
	goldilocksPrime uint64 = 1<<64 - 1<<32 + 1
	koalaBear       uint32 = 1<<31 - 1<<24 + 1
	// The largest primes of their sizes that allow a negacyclic transform of 2^20 points.
	prime50 uint64 = 1<<50 - 29<<21 + 1
	prime60 uint64 = 1<<60 - 14<<21 + 1
)

// transformRows time one forward transform, in place, into bit-reversed order.
// The libraries choose their own roots, so it is products that must agree.
func transformRows() []compare.Row {
	return slices.Concat(
		transformSizes("31-bit", 1.35, againstGnark),
		transformSizes("50-bit", 9, againstLattigo(prime50)),
		transformSizes("60-bit", 5, againstLattigo(prime60)),
		transformSizes("Goldilocks", 15, againstGnarkGoldilocks),
	)
}

func transformSizes(prime string, target float64, prepare func(b *compare.Case, n int) error) []compare.Row {
	var rows []compare.Row
	for _, logN := range []int{12, 16, 20} {
		rows = append(rows, compare.Row{
			Name: fmt.Sprintf("forward NTT, %s prime, n=2^%d", prime, logN),
			Unit: compare.Nanoseconds("butterfly"), Target: target,
			Prepare: func(b *compare.Case) error {
				n := 1 << logN
				b.Work = n / 2 * logN
				return prepare(b, n)
			},
		})
	}
	return rows
}

// againstGnark flatters us on a CPU without AVX-512, where gnark's transform is scalar.
func againstGnark(b *compare.Case, n int) error {
	plan, err := ntt.NewPlan(koalaBear, n)
	if err != nil {
		return err
	}
	domain, oneTask := fft.NewDomain(uint64(n)), fft.WithNbTasks(1)
	x, y := residues(b.Rand, n, koalaBear), residues(b.Rand, n, koalaBear)

	ours, theirs := slices.Clone(x), koalaBearVector(x)
	b.Ours = compare.Infallible(func() { plan.Forward(ours) })
	b.Peers = []compare.Peer{{
		Name: "gnark-crypto koalabear",
		Side: compare.Infallible(func() { domain.FFT(theirs, fft.DIF, oneTask) }),
		Check: func() error {
			u, v := koalaBearVector(x), koalaBearVector(y)
			domain.FFT(u, fft.DIF, oneTask)
			domain.FFT(v, fft.DIF, oneTask)
			u.Mul(u, v)
			domain.FFTInverse(u, fft.DIT, oneTask)
			return compare.Agree(koalaBearVector(product(plan, x, y)), u)
		},
	}}
	return nil
}

// againstGnarkGoldilocks compares the values too, since the roots are the same.
func againstGnarkGoldilocks(b *compare.Case, n int) error {
	plan, err := ntt.NewPlan(goldilocksPrime, n)
	if err != nil {
		return err
	}
	domain, oneTask := goldilocksfft.NewDomain(uint64(n)), goldilocksfft.WithNbTasks(1)
	x, y := residues(b.Rand, n, goldilocksPrime), residues(b.Rand, n, goldilocksPrime)

	ours, theirs := slices.Clone(x), goldilocksVector(x)
	b.Ours = compare.Infallible(func() { plan.Forward(ours) })
	b.Peers = []compare.Peer{{
		Name: "gnark-crypto goldilocks",
		Side: compare.Infallible(func() { domain.FFT(theirs, goldilocksfft.DIF, oneTask) }),
		Check: func() error {
			values, u, v := slices.Clone(x), goldilocksVector(x), goldilocksVector(y)
			plan.Forward(values)
			domain.FFT(u, goldilocksfft.DIF, oneTask)
			domain.FFT(v, goldilocksfft.DIF, oneTask)
			if err := compare.Agree(goldilocksVector(values), u); err != nil {
				return err
			}
			u.Mul(u, v)
			domain.FFTInverse(u, goldilocksfft.DIT, oneTask)
			return compare.Agree(goldilocksVector(product(plan, x, y)), u)
		},
	}}
	return nil
}

func goldilocksVector(values []uint64) goldilocks.Vector {
	vector := make(goldilocks.Vector, len(values))
	for i, value := range values {
		vector[i].SetUint64(value)
	}
	return vector
}

func againstLattigo(prime uint64) func(*compare.Case, int) error {
	return func(b *compare.Case, n int) error {
		plan, err := ntt.NewPlan(prime, n, ntt.Options{Negacyclic: true})
		if err != nil {
			return err
		}
		rings, err := ring.NewRing(n, []uint64{prime})
		if err != nil {
			return err
		}
		r := rings.SubRings[0]
		x, y := residues(b.Rand, n, prime), residues(b.Rand, n, prime)

		ours, theirs := slices.Clone(x), slices.Clone(x)
		b.Ours = compare.Infallible(func() { plan.Forward(ours) })
		b.Peers = []compare.Peer{{
			Name: "lattigo",
			Side: compare.Infallible(func() { r.NTT(theirs, theirs) }),
			Check: func() error {
				u, v := slices.Clone(x), slices.Clone(y)
				r.NTT(u, u)
				r.NTT(v, v)
				r.MulCoeffsBarrett(u, v, u)
				r.INTT(u, u)
				return compare.Agree(product(plan, x, y), u)
			},
		}}
		return nil
	}
}

// product returns x times y in the plan's ring.
func product[T word](plan *ntt.Plan[T], x, y []T) []T {
	x, y = slices.Clone(x), slices.Clone(y)
	plan.Forward(x)
	plan.Forward(y)
	plan.Multiply(x, x, y)
	plan.Inverse(x)
	return x
}

func koalaBearVector(values []uint32) koalabear.Vector {
	vector := make(koalabear.Vector, len(values))
	for i, value := range values {
		vector[i].SetUint64(uint64(value))
	}
	return vector
}
