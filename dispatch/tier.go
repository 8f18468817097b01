// Package dispatch tells which instruction-set tiers this CPU runs.
//
// A [Tier] is a value that callers pass to the other packages, so one process
// can compare them all. Every tier returns the same bits. The environment
// variable KANGAROO_TIER sets what [Auto] means for the process, and the build
// tag purego leaves only [Generic].
//
// Most programs need not import this package, since the zero Tier is the fastest.
// The CPU is examined once, as the process starts.
package dispatch

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
)

// A Tier is a named bundle of CPU features.
type Tier uint8

// The tiers.
const (
	Auto    Tier = iota // the tier named by KANGAROO_TIER, or else the fastest
	Generic             // pure Go
	AVX2                // amd64 with AVX2, BMI1, BMI2, FMA, POPCNT and PCLMULQDQ
	AVX512              // the same with AVX-512 F, BW, DQ and VL
	NEON                // arm64
)

var names = [...]string{Auto: "auto", Generic: "generic", AVX2: "avx2", AVX512: "avx512", NEON: "neon"}

// String returns the name that [Parse] reads.
func (t Tier) String() string {
	if int(t) < len(names) {
		return names[t]
	}
	return fmt.Sprintf("Tier(%d)", uint8(t))
}

// Parse returns the tier of the given name, in any case.
func Parse(name string) (Tier, error) {
	i := slices.Index(names[:], strings.ToLower(strings.TrimSpace(name)))
	if i < 0 {
		return Auto, fmt.Errorf("unknown tier %q: want one of %s", name, strings.Join(names[:], ", "))
	}
	return Tier(i), nil
}

// Available returns the tiers that this CPU and build run, slowest first.
func Available() []Tier { return slices.Clone(available) }

// Resolve returns the tier that t stands for. It fails if that tier cannot run
// here, or if t is [Auto] and KANGAROO_TIER names no tier.
func Resolve(t Tier) (Tier, error) {
	if t == Auto {
		return processTier()
	}
	return choose(t, available)
}

var processTier = sync.OnceValues(func() (Tier, error) {
	return chooseByName(os.Getenv("KANGAROO_TIER"), available)
})

func chooseByName(name string, from []Tier) (Tier, error) {
	if name == "" {
		return choose(Auto, from)
	}
	t, err := Parse(name)
	if err == nil {
		t, err = choose(t, from)
	}
	if err != nil {
		return Generic, fmt.Errorf("KANGAROO_TIER: %w", err)
	}
	return t, nil
}

func choose(t Tier, from []Tier) (Tier, error) {
	if t == Auto {
		return from[len(from)-1], nil
	}
	if !slices.Contains(from, t) {
		return Generic, fmt.Errorf("tier %v is not available: this CPU and build run %v", t, from)
	}
	return t, nil
}
