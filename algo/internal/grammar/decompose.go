package grammar

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/kangaroo/kangaroo/internal/mersenne"
	"github.com/kangaroo/kangaroo/internal/numeric"
)

// A Shape has the sizes of a decomposition.
type Shape struct {
	// Shared is how many of the lowest levels, at least one, have no cuts. They
	// see most of the symbols, and are parsed once for all cutters.
	Shared int
	// LeafLen is the length up to which a rule holds its text as it is.
	LeafLen int64
	// SegmentSize is about how many bytes of rules a Recorder forgets at a time.
	SegmentSize int
}

// A Scheme is the random choices under which equal substrings are parsed alike. It is immutable.
type Scheme struct {
	shape Shape
	keys  [64]levelKeys // each level halves the number of symbols
}

type levelKeys struct{ runKey, groupKey, rankKey uint64 }

// NewScheme draws a scheme.
func NewScheme(shape Shape, r *rand.Rand) *Scheme {
	s := &Scheme{shape: shape}
	for i := range s.keys {
		s.keys[i] = levelKeys{r.Uint64N(mersenne.P), r.Uint64N(mersenne.P), r.Uint64() | 1}
	}
	return s
}

// A Block is the text between two cuts.
type Block struct {
	ID         uint64 // a fingerprint, below mersenne.P
	Start, Len int64
}

// End returns the position after b.
func (b Block) End() int64 { return b.Start + b.Len }

// A Cutter is one way to cut a text, and takes its blocks in order.
type Cutter struct {
	Key     uint64 // odd and random
	Spacing uint64 // one over the chance of a cut before a symbol of a level that is not shared
	Found   func(Block)
}

// A Decomposer cuts one text in several ways at once. Between batches it holds a
// few symbols for each level and cutter.
type Decomposer struct {
	shared *parser
	upper  []*parser // which all take their symbols from that
	length int64
	bytes  []symbol // scratch
}

// batchLen is how many bytes go through the levels together.
const batchLen = 4096

// NewDecomposer starts on a text.
func (s *Scheme) NewDecomposer(cutters []Cutter) *Decomposer {
	d := &Decomposer{}
	d.shared = s.newParser(0, func(start int64, symbols []symbol) {
		for _, p := range d.upper {
			p.bottom.push(start, symbols)
		}
	})
	d.shared.top = s.shape.Shared
	for _, c := range cutters {
		p := s.newParser(s.shape.Shared, func(start int64, root []symbol) { c.Found(Block{root[0].id, start, root[0].end - start}) })
		p.cutKey, p.cutAbove = c.Key, math.MaxUint64-math.MaxUint64/c.Spacing
		d.upper = append(d.upper, p)
	}
	return d
}

// Add takes the next bytes of the text.
func (d *Decomposer) Add(data []byte) {
	for batch := range slices.Chunk(data, batchLen) {
		symbols, start := numeric.Resize(d.bytes, len(batch)), d.length
		for i, b := range batch {
			symbols[i] = symbol{uint64(b) + 1, start + int64(i) + 1}
		}
		d.bytes, d.length = symbols, start+int64(len(batch))
		d.shared.bottom.push(start, symbols)
	}
}

// Finish ends the text, and with it the last blocks.
func (d *Decomposer) Finish() {
	d.shared.bottom.finish()
	for _, p := range d.upper {
		p.bottom.finish()
	}
}
