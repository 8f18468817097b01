package ntt

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/internal/trial"
)

func TestMulInt(t *testing.T) {
	trial.Check(mulInt).Sweep(t, 20, 30_000)
	trial.Check(mulInt).Rounds(t, 200, 8000)
}
func FuzzMulInt(f *testing.F) { trial.Check(mulInt).Fuzz(f, 20_000) }

// drawInt returns one of up to so many words: random, all ones, in long runs of ones and zeros, or sparse.
func drawInt(t *trial.T, words int) *big.Int {
	random, ones := func(int) big.Word { return big.Word(t.Word()) }, func(int) big.Word { return math.MaxUint }
	var run big.Word
	runs := func(int) big.Word {
		if t.IntN(words/4+1) == 0 {
			run = ^run
		}
		return run
	}
	sparse := func(i int) big.Word {
		if i < 2 || i == words-1 || t.IntN(words) < 4 {
			return trial.OneOf(t, 1, math.MaxUint, random(i))
		}
		return 0
	}
	x := new(big.Int).SetBits(trial.Fill(words, trial.OneOf(t, random, random, ones, runs, sparse)))
	x.Lsh(x, uint(trial.OneOf(t, 0, 0, t.IntN(500))))
	if t.IntN(2) == 0 {
		x.Neg(x)
	}
	return x
}

func sameInt(t *trial.T, got, want *big.Int) {
	trial.SameSlice(t, got.Bits(), want.Bits())
	trial.Same(t, got.Sign(), want.Sign())
}

func mulInt(t *trial.T) {
	la, lb := t.Lengths()
	x, y := drawInt(t, la), drawInt(t, lb)
	t.About = fmt.Sprintf("%dx%d words", la, lb)
	product, square := new(big.Int).Mul(x, y), new(big.Int).Mul(x, x)
	sameInt(t, MulInt(nil, x, y), product)
	t.EachTier(func(tier dispatch.Tier) {
		opts := Options{Tier: tier}
		used := new(big.Int).Neg(new(big.Int).SetBits(trial.Fill(la+lb+200, func(int) big.Word { return math.MaxUint })))
		trial.Same(t, MulInt(used, x, y, opts), used)
		sameInt(t, used, product)
		sameInt(t, MulInt(used, used.Set(x), y, opts), product)
		sameInt(t, MulInt(used, x, used.Set(y), opts), product)
		sameInt(t, MulInt(used, used.Set(x), used, opts), square)
	})
}

func TestEveryMethodForIntegers(t *testing.T) { trial.Check(everyIntMethod).Rounds(t, 100, 700) }

// The planner keeps most of these for operands of millions of words.
func everyIntMethod(t *trial.T) {
	x, y := drawInt(t, t.N+2), drawInt(t, 2+t.IntN(t.N+1))
	if len(significant(x)) < len(significant(y)) {
		x, y = y, x
	}
	if y.Sign() == 0 {
		return
	}
	want, widest := new(big.Int).Mul(x, y), widestDigits(len(significant(y)))
	m := intMethod{method{engine: engineNTT, wide: true, primes: primes50[:3], size: 128, step: 64}, 64}
	if t.IntN(3) > 0 {
		m.primes, m.width = primes50[:2], trial.OneOf(t, widest, minWidth, minWidth+t.IntN(widest-minWidth))
	}
	m.partitions = numeric.CeilDiv(digitCount(len(significant(y)), m.width), m.step)
	t.About = fmt.Sprintf("%+v", m)
	t.EachTier(func(tier dispatch.Tier) {
		r, err := newAnyRing[uint64](0, 0, 0, []Options{{Tier: tier}})
		t.Must(err)
		sameInt(t, integers{r}.mulBy(m, new(big.Int), x, y), want)
		sameInt(t, integers{r}.mulByHalves(new(big.Int), x, y), want)
	})
}

// (2^a - 1)(2^b - 1) has the largest results and the longest carries, and needs no product to check.
func TestLongIntegers(t *testing.T) {
	lengths := [][2]uint{{1 << 22, 1 << 22}, {5 << 20, 1 << 16}, {10_000_000, 10_000_000}, {1 << 26, 5 << 24}}
	if testing.Short() {
		lengths = lengths[1:2]
	}
	power := func(n uint) *big.Int { return new(big.Int).Lsh(big.NewInt(1), n) }
	for i, n := range lengths {
		x, y, want := power(n[0]), power(n[1]), power(n[0]+n[1])
		want.Sub(want, x).Sub(want, y).Add(want, power(0))
		x.Sub(x, power(0))
		y.Sub(y, power(0))
		if MulInt(nil, x, y, Options{Goroutines: 2 + i}).Cmp(want) != 0 {
			t.Errorf("%d by %d bits: wrong product", n[0], n[1])
		}
	}
}

func TestIntegersOfAnyLengthHaveAMethod(t *testing.T) {
	p := newPlanner(dispatch.AVX2, 0, true)
	for words := 300_000; words < 1<<(bits.UintSize/2+11); words += words / 64 {
		for _, short := range []int{words, words * 3 / 4, words / 2} {
			m := p.integers(words, short, false)
			if m.width == 0 || m.step%digitGroup != 0 {
				t.Fatalf("%dx%d words: %+v", words, short, m)
			}
			scratch := m.scratchBytes() + 8*int64(m.splitDigits(words)+m.splitDigits(short))
			if product := int64(words+short) * bits.UintSize / 8; m.engine != engineSplit && scratch > 16*product {
				t.Errorf("%dx%d words: scratch of %d times the product", words, short, scratch/product)
			}
		}
	}
}

func TestMulIntPanicsOnWrongOptions(t *testing.T) {
	defer func() {
		if cause := fmt.Sprint(recover()); !strings.Contains(cause, "Tier(9) is not available") {
			t.Errorf("got %s", cause)
		}
	}()
	MulInt(nil, big.NewInt(2), big.NewInt(3), Options{Tier: 9})
}
