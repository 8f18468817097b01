package tester

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/kangaroo/kangaroo/algo/hamming"
	"github.com/kangaroo/kangaroo/internal/calibrate"
)

func TestCalibrate(t *testing.T) {
	const n, exactLen, patternLen = 256 << 20, 16 << 20, 1 << 20 // n is larger than the caches
	c, text := calibrate.Start(t), make([]byte, n)
	must(rand.NewChaCha8([32]byte{}).Read(text))

	timeTest := func(text, pattern Source, opts Options) float64 {
		return calibrate.Time(1, func() { must(Test(text, pattern, opts)) })
	}
	part, pattern := Bytes(text[:exactLen]), Bytes(text[n-patternLen:])
	exact := timeTest(part, pattern, Options{Engine: Exact})
	c.Set("costs.exactSymbol", exact/(exactLen+patternLen))
	c.Set("costs.compareSymbol", calibrate.Time(patternLen, func() { must(hamming.Distance(text[:patternLen], text[n-patternLen:], hamming.Options{})) }))
	sampling := Options{Engine: NonAdaptive, K: 1000, Seed: 1}
	c.Set("costs.roundRead", timeTest(part, pattern, sampling)/float64(must(Test(part, pattern, sampling)).Reads))

	const tolerance, logLen = 2000, 21
	bases := make(Bytes, 3<<logLen)
	for i := range bases {
		bases[i] = text[i] % 4
	}
	timeBases := func(tolerance int64) float64 {
		return timeTest(bases[:2<<logLen], bases[2<<logLen:], Options{Engine: Exact, K: tolerance, Tolerance: tolerance})
	}
	c.Set("costs.filterPosition", timeBases(tolerance)/tolerance/(1<<logLen))
	c.Set("costs.convolutionSymbol", timeBases(1<<logLen/2)/float64(len(bases))/logLen)

	timeReads := func(source Source) float64 {
		const reads = 1 << 10
		r, last := rand.New(rand.NewPCG(1, 0)), byte(0)
		return calibrate.Time(reads, func() {
			for range reads {
				last = source.At(r.Int64N(n) ^ int64(last)) // each waits for the one before, as a sequential test does
			}
		})
	}
	c.Set("costs.memoryRead", timeReads(Bytes(text)))

	path := filepath.Join(t.TempDir(), "text")
	if err := os.WriteFile(path, text, 0o600); err != nil {
		t.Fatal(err)
	}
	file := must(os.Open(path))
	defer file.Close()
	c.Set("costs.fileRead", timeReads(NewReaderAt(file, n)))
	c.Set("costs.fileSymbol", calibrate.Time(exactLen, func() { must(file.ReadAt(text[:exactLen], 0)) }))
}
