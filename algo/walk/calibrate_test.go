package walk

import (
	"math/rand/v2"
	"testing"

	"github.com/kangaroo/kangaroo/bitpack"
	"github.com/kangaroo/kangaroo/internal/calibrate"
)

func TestCalibrate(t *testing.T) {
	const coins, weight = 1000, 1000 // too light for the programme to repeat
	c, g := calibrate.Start(t), Graph{Nodes: 1}
	for coin := range coins {
		g.Edges = append(g.Edges, Edge{Weight: 1 + coin})
	}
	c.Set("costs.step", calibrate.Time(coins*weight, func() {
		if _, err := Exists(t.Context(), g, Edge{Weight: weight}, Options{Engine: DynamicProgramming}); err != nil {
			t.Fatal(err)
		}
	}))

	timeConvolution := func(bits int) float64 {
		words := make([]uint64, bits/64)
		for i := range words {
			words[i] = rand.Uint64()
		}
		operand, _ := bitpack.FromWords(words, bits, 1)
		var product bitpack.Vector
		return calibrate.Time(1, func() { product, _ = bitpack.ConvolveBoolean(product, operand, operand) })
	}
	c.Set("costs.convolution", timeConvolution(64))
	c.Set("costs.convolutionBit", timeConvolution(1<<18)/(1<<18))
}
