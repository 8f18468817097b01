package ntt_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/kangaroo/kangaroo/ntt"
)

func failure[T any](_ T, err error) error { return err }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestErrorsSayWhatWouldWork(t *testing.T) {
	one := []uint32{1}
	for want, err := range map[string]error{
		"modulus is 1: any from 2":           failure(ntt.Convolve(nil, one, one, 1)),
		"Tier(9) is not available":           failure(ntt.Correlate(nil, one, one, 2, ntt.Options{Tier: 9})),
		"a product of up to 268435456 would": failure(ntt.Prepare([]uint32{1, 1}, 7, ntt.MaxLen)),
		"lengths of 0 and 5":                 failure(ntt.Prepare[uint32](nil, 7, 5)),
		"are for NewPlan":                    failure(ntt.Convolve(nil, one, one, 17, ntt.Options{Negacyclic: true})),
		"or 0 for that of the element type":  failure(ntt.ConvolveCyclic(nil, one, one, 1)),
		"ConvolveNegacyclic, without them":   failure(ntt.ConvolveWrapping(nil, one, one, ntt.Options{Negacyclic: true})),
		"could overflow an int64":            failure(ntt.ConvolveExact(nil, []int64{math.MinInt64}, []int64{-1})),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want %s", err, want)
		}
	}
}

func TestAPlanKnowsItsLengthAndRoot(t *testing.T) {
	for opts, root := range map[ntt.Options]uint32{{}: 9, {Root: 2}: 2, {Negacyclic: true}: 3} {
		if plan := must(ntt.NewPlan[uint32](17, 8, opts)); plan.Len() != 8 || plan.Root() != root {
			t.Errorf("%+v: got length %d and root %d, want 8 and %d", opts, plan.Len(), plan.Root(), root)
		}
	}
}

func TestPlansDoNotAllocate(t *testing.T) {
	plan, a := must(ntt.NewPlan[uint32](998244353, 1<<13)), make([]uint32, 1<<13)
	allocations := testing.AllocsPerRun(2, func() {
		a[0] = math.MaxUint32
		plan.Forward(a)
		plan.Multiply(a, a, a)
		plan.MultiplyAdd(a, a, a)
		plan.Inverse(a)
	})
	if allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func TestDestinationIsReusedUnlessItIsAnInput(t *testing.T) {
	a := slices.Repeat([]uint64{1, 2, 3}, 1000)[:1000]
	dst := make([]uint64, 0, 1999)
	want := must(ntt.Convolve(dst, a, a, 1000))
	if &want[0] != &dst[:1][0] {
		t.Error("dst was not used")
	}
	if got := must(ntt.Convolve(a[5:], a, a, 1000)); !slices.Equal(got, want) || a[999] != 1 {
		t.Error("an input was overwritten")
	}
}

// 7681 has transforms up to 512, and 998244353 up to 2^23.
func TestLengthsPastAModulusOwnRoots(t *testing.T) {
	for m, n := range map[uint32]int{7681: 3000, 998244353: 1<<22 + 1000} {
		if testing.Short() && n > 1<<20 {
			continue
		}
		a := slices.Repeat([]uint32{m - 1}, n)
		product := must(ntt.Convolve(nil, a, a, m))
		if len(product) != 2*n-1 {
			t.Fatalf("modulus %d: %d elements, want %d", m, len(product), 2*n-1)
		}
		for i, c := range product {
			if want := uint32(min(i+1, 2*n-1-i)) % m; c != want {
				t.Fatalf("modulus %d: element %d is %d, want %d", m, i, c, want)
			}
		}
	}
}

func TestConcurrentUse(t *testing.T) {
	ones := slices.Repeat([]uint32{1}, 2000)
	operand := must(ntt.Prepare(ones[:500], 1e9+7, len(ones)))
	var wg sync.WaitGroup
	for range 4 {
		wg.Go(func() {
			if got := must(operand.Correlate(nil, ones)); !slices.Equal(got, slices.Repeat([]uint32{500}, 1501)) {
				t.Error("wrong correlation")
			}
		})
	}
	wg.Wait()
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	a, integers := make([]uint32, 5000), make([]int64, 5000)
	if got, err := ntt.ConvolveContext(ctx, nil, a, a, 1e9+7); got != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %d elements and %v", len(got), err)
	}
	operand := must(ntt.Prepare(a, 1e9+7, len(a)))
	for name, err := range map[string]error{
		"Correlate":          failure(ntt.CorrelateContext(ctx, nil, a, a, 1e9+7)),
		"ConvolveExact":      failure(ntt.ConvolveExactContext(ctx, nil, integers, integers)),
		"ConvolveWrapping":   failure(ntt.ConvolveWrappingContext(ctx, nil, a, a, ntt.Options{Goroutines: 2})),
		"ConvolveCyclic":     failure(ntt.ConvolveCyclicContext(ctx, nil, a, a, 1e9+7)),
		"ConvolveNegacyclic": failure(ntt.ConvolveNegacyclicContext(ctx, nil, a[:4096], a[:4096], 0)),
		"Operand.Convolve":   failure(operand.ConvolveContext(ctx, nil, a)),
		"Operand.Correlate":  failure(operand.CorrelateContext(ctx, nil, a)),
	} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s gave %v", name, err)
		}
	}
}

func ExampleConvolve() {
	product, err := ntt.Convolve(nil, []uint32{1, 2, 3}, []uint32{4, 5}, 10)
	fmt.Println(product, err)
	// Output: [4 3 2 5] <nil>
}

func ExamplePlan() {
	plan, err := ntt.NewPlan(uint32(17), 4, ntt.Options{Negacyclic: true})
	if err != nil {
		panic(err)
	}
	a, x := []uint32{1, 2, 3, 4}, []uint32{0, 1, 0, 0}
	plan.Forward(a)
	plan.Forward(x)
	plan.Multiply(a, a, x)
	plan.Inverse(a)
	fmt.Println(a) // times x, modulo x^4 + 1
	// Output: [13 1 2 3]
}

func ExampleBitReverse() {
	plan, err := ntt.NewPlan(uint32(17), 8, ntt.Options{Root: 2})
	if err != nil {
		panic(err)
	}
	x := []uint32{0, 1, 0, 0, 0, 0, 0, 0}
	plan.Forward(x)
	ntt.BitReverse(x)
	fmt.Println(x) // the powers of the root
	// Output: [1 2 4 8 16 15 13 9]
}

func ExampleMulInt() {
	x := new(big.Int).Exp(big.NewInt(3), big.NewInt(100_000), nil)
	fmt.Println(ntt.MulInt(nil, x, x).BitLen())
	// Output: 316993
}
