package corpus

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/kangaroo/kangaroo/algo/match"
)

// Strains returns a FASTA file of count variants of genome. In each, one base
// in 16 is drawn afresh, and every other variant is reverse-complemented, so a
// pattern cut from the genome has hits at several distances on both strands.
func Strains(rng *rand.Rand, genome []byte, count int) []byte {
	const lineWidth = 70
	var fasta []byte
	for i := range count {
		strain := bytes.Clone(genome)
		for range len(strain) / 16 {
			strain[rng.IntN(len(strain))] = "ACGT"[rng.IntN(4)]
		}
		if i%2 == 1 {
			strain = match.AppendReverseComplement(nil, strain)
		}
		fasta = fmt.Appendf(fasta, ">strain%d\n", i+1)
		for line := range slices.Chunk(strain, lineWidth) {
			fasta = append(append(fasta, line...), '\n')
		}
	}
	return fasta
}
