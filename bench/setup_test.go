package bench

import (
	"math/rand/v2"
	"testing"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/kernels"
)

// eachTier runs a benchmark for every tier of this CPU, named so that
// benchstat -col /tier sets them side by side.
func eachTier(b *testing.B, name string, bytes int, prepare func(b *testing.B, set kernels.Set) (run func())) {
	for _, tier := range dispatch.Available() {
		b.Run(name+"/tier="+tier.String(), func(b *testing.B) {
			run := prepare(b, must(kernels.For(tier)))
			b.SetBytes(int64(bytes))
			for b.Loop() {
				run()
			}
		})
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

const (
	dna = "ACGT"
	// letters has about the frequencies of English.
	letters = "                  eeeeeeeeeetttttttaaaaaaooooooiiiiiinnnnnnssssshhhhhrrrrrdddllluuccmmwwffggyypbvk,.TAS"
)

// randomText is the same on every machine.
func randomText(n int, symbols string, seed uint64) []byte {
	r, text := rand.New(rand.NewPCG(seed, 0)), make([]byte, n)
	for i := range text {
		text[i] = symbols[r.IntN(len(symbols))]
	}
	return text
}
