package ntt_test

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/ntt"
)

const goldilocks uint64 = 1<<64 - 1<<32 + 1

func TestRemedies(t *testing.T) {
	negacyclic := ntt.Options{Negacyclic: true}
	for _, c := range []struct {
		err  error
		want string
	}{
		{failure(ntt.NewPlan[uint32](998244353, 1000)), "length 1000 is not a power of two up to 134217728: 1024 would"},
		{failure(ntt.NewPlan[uint32](998244353, 0)), "length 0 is not"},
		{failure(ntt.NewPlan[uint32](257, 1000)), ": 256 would"},
		{failure(ntt.NewPlan[uint32](4097, 60)), "and for 64 the modulus 4097 is not an odd prime"},
		{failure(ntt.NewPlan[uint32](4097, 64)), "modulus 4097 is not an odd prime: the prime 3457 would"},
		{failure(ntt.NewPlan[uint32](0, 64)), "modulus 0 is not an odd prime: the prime 1073741441 would"},
		{failure(ntt.NewPlan[uint32](1e9+7, 8)), "modulus 1000000007 has roots of order up to 2, not 8"},
		{failure(ntt.NewPlan[uint32](3329, 256, negacyclic)), "order up to 256, not 512: a length of up to 128, or"},
		{failure(ntt.NewPlan[uint32](3<<30+1, 8)), "modulus 3221225473 is not below 2^31, as it must be in a uint32: the same prime in a uint64 would"},
		{failure(ntt.NewPlan[uint32](1<<32-5, 8)), "a length of up to 2 in a uint64, or"},
		{failure(ntt.NewPlan[uint32](17, 1<<27, negacyclic)), " in a uint64, would"},
		{failure(ntt.NewPlan[uint64](1<<64-59, 4)), "is not below 2^62"},
		{failure(ntt.NewPlan[uint32](8380417, 256, ntt.Options{Root: 1753})), "has order 512 modulo 8380417, not 256: the option Negacyclic would work, for products modulo x^256 + 1"},
		{failure(ntt.NewPlan[uint32](3329, 128, ntt.Options{Root: 289, Negacyclic: true})), "without the option Negacyclic"},
		{failure(ntt.NewPlan[uint32](998244353, 1<<23, ntt.Options{Root: 3})), "its power 15311432 would"},
		{failure(ntt.NewPlan[uint32](17, 8, ntt.Options{Root: 4})), "root 4 has order 4 modulo 17, not 8: 9 would"},
		{failure(ntt.NewPlan[uint32](17, 8, ntt.Options{Root: 34})), "root 34 does not have order 8 modulo 17: 9 would"},
		{failure(ntt.NewPlan[uint32](17, 8, ntt.Options{Goroutines: -1})), "goroutines, -1, is negative"},
		{failure(ntt.Prime[uint32](17, 16)), "no prime below 17 has a root of order 16: a bound above 17 would"},
		{failure(ntt.Prime[uint32](math.MaxUint32, 1<<30)), "a bound above 3221225473 in a uint64 would"},
		{failure(ntt.Root[uint32](13, 12)), "order 12 is not a power of two"},
		{failure(ntt.Root[uint32](13, 8)), "an order of up to 4, or"},
		{failure(ntt.Root[uint32](3<<30+1, 8)), "the same prime in a uint64"},
	} {
		if c.err == nil || !strings.Contains(c.err.Error(), c.want) {
			t.Errorf("got error %v, want %s", c.err, c.want)
		}
	}
}

func TestAnOrderThatNoPrimeHas(t *testing.T) {
	if strconv.IntSize < 64 {
		t.Skip("every order that fits in an int has a prime")
	}
	const order = math.MaxInt/2 + 1
	for _, err := range []error{failure(ntt.Prime[uint64](math.MaxUint64, order)), failure(ntt.Root(goldilocks, order))} {
		if err == nil || !strings.Contains(err.Error(), "a lower order") {
			t.Errorf("got error %v", err)
		}
	}
}

// A request is the arguments of NewPlan.
type request struct {
	p    uint64
	wide bool
	n    int
	ntt.Options
}

func (r request) err() error {
	if r.wide {
		return failure(ntt.NewPlan(r.p, r.n, r.Options))
	}
	return failure(ntt.NewPlan(uint32(r.p), r.n, r.Options))
}

// remedies has, for each phrase of an error, what a reader does with its number.
var remedies = map[*regexp.Regexp]func(r *request, number uint64){
	regexp.MustCompile(`up to 134217728: (\d+)`):                   func(r *request, n uint64) { r.n = int(n) },
	regexp.MustCompile(`a length of up to (\d+)( in a uint64)?`):   func(r *request, n uint64) { r.n = int(n) },
	regexp.MustCompile(`the prime (\d+)( in a uint64)?`):           func(r *request, p uint64) { r.p = p },
	regexp.MustCompile(`the same prime()( in a uint64)`):           func(*request, uint64) {},
	regexp.MustCompile(`the option Negacyclic()`):                  func(r *request, _ uint64) { r.Negacyclic = !r.Negacyclic },
	regexp.MustCompile(`^the root .*(?:power|with it,|:) (\d+) w`): func(r *request, root uint64) { r.Root = root },
}

func TestEveryRemedyWorks(t *testing.T) {
	for _, p := range []uint64{0, 1, 2, 3, 15, 17, 97, 3329, 3<<30 + 1, 1<<32 - 5, 1<<32 - 1, 1<<64 - 59, goldilocks} {
		for _, n := range []int{-1, 1, 2, 8, 12, 256} {
			for _, negacyclic := range []bool{false, true} {
				r := request{p, p>>32 != 0, n, ntt.Options{Negacyclic: negacyclic}}
				if r.err() != nil {
					followRemedies(t, r)
					continue
				}
				for r.Root = 1; r.Root < 20; r.Root++ {
					followRemedies(t, r)
				}
			}
		}
	}
}

func followRemedies(t *testing.T, r request) {
	err := r.err()
	if err == nil {
		return
	}
	if length := regexp.MustCompile(`and for (\d+) `).FindStringSubmatch(err.Error()); length != nil {
		r.n = must(strconv.Atoi(length[1]))
	}
	followed := 0
	for phrase, follow := range remedies {
		match := phrase.FindStringSubmatch(err.Error())
		if match == nil {
			continue
		}
		changed := r
		follow(&changed, must(strconv.ParseUint("0"+match[1], 10, 64)))
		changed.wide = changed.wide || strings.HasSuffix(match[0], "uint64")
		if again := changed.err(); again != nil {
			t.Errorf("%+v: %v; but following %q gives: %v", r, err, match[0], again)
		}
		followed++
	}
	if followed == 0 {
		t.Errorf("%+v: no remedy in: %v", r, err)
	}
}
