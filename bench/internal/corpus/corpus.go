// Package corpus loads the real texts that the benchmarks search.
package corpus

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"sync"

	"github.com/kangaroo/kangaroo/bench/internal/debian"
)

// A Text is read on first use and then shared, so it must not be changed.
type Text struct {
	Name string
	Load func() ([]byte, error)
}

var (
	// DNA is the genome of E. coli 536 (NC_008253.1): 4.9 million bases.
	DNA = Text{"DNA", sync.OnceValues(loadGenome)}
	// English is the GNU Collaborative International Dictionary of English: 40 MB.
	English = Text{"English", sync.OnceValues(loadDictionary)}
)

// Cut returns a copy of n bytes from a random place in text.
func Cut(rng *rand.Rand, text []byte, n int) []byte {
	start := rng.IntN(len(text) - n + 1)
	return bytes.Clone(text[start : start+n])
}

func loadGenome() ([]byte, error) {
	fasta, err := gunzip("bowtie-examples", "NC_008253.fna.gz")
	if err != nil {
		return nil, err
	}
	_, lines, _ := bytes.Cut(fasta, []byte("\n"))
	return bytes.ReplaceAll(lines, []byte("\n"), nil), nil
}

func loadDictionary() ([]byte, error) { return gunzip("dict-gcide", "gcide.dict.dz") }

func gunzip(pkg, name string) ([]byte, error) {
	path, err := debian.File(pkg, name)
	if err != nil {
		return nil, err
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	r, err := gzip.NewReader(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return data, nil
}
