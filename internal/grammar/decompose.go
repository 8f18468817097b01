package grammar

import (
	"math"
	"math/rand/v2"

	"github.com/kangaroo/kangaroo/internal/mersenne"
)

// A Shape has the sizes of a decomposition.
type Shape struct {
	// Shared is how many of the lowest levels, at least one, have no cuts. They
	// see most of the symbols, and are parsed once for all cutters.
	Shared int
	// Spacing is one over the chance of a cut before a symbol of a higher level.
	Spacing uint64
	// LeafLen is the length up to which a rule holds its text as it is.
	LeafLen int64
	// SegmentSize is about how many bytes of rules a Recorder forgets at a time.
	SegmentSize int
}

// A Scheme is the random choices under which equal stretches are parsed alike. It is immutable.
type Scheme struct {
	shape    Shape
	cutAbove uint64
	keys     [64]levelKeys // each level halves the number of symbols
}

type levelKeys struct{ runKey, groupKey, rankKey uint64 }

// NewScheme draws a scheme.
func NewScheme(shape Shape, r *rand.Rand) *Scheme {
	s := &Scheme{shape: shape, cutAbove: math.MaxUint64 - math.MaxUint64/shape.Spacing}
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

// A Cutter is one way to cut a text, and takes its blocks in order.
type Cutter struct {
	Key   uint64 // odd and random
	Found func(Block)
}

// A Decomposer cuts one text in several ways at once. It holds a few symbols for
// each level and cutter.
type Decomposer struct {
	shared *tower
	upper  []*tower // which all stand on that
	length int64
}

// NewDecomposer starts on a text.
func (s *Scheme) NewDecomposer(cutters []Cutter) *Decomposer {
	d := &Decomposer{}
	d.shared = s.newTower(0, func(sym symbol) {
		for _, t := range d.upper {
			t.bottom.push(sym)
		}
	})
	d.shared.top = s.shape.Shared
	for _, c := range cutters {
		t := s.newTower(s.shape.Shared, func(root symbol) { c.Found(Block{root.id, root.start, root.length}) })
		t.cutKey, d.upper = c.Key, append(d.upper, t)
	}
	return d
}

// Add takes the next bytes of the text.
func (d *Decomposer) Add(data []byte) {
	bottom := d.shared.bottom
	for i, b := range data {
		bottom.push(symbol{id: uint64(b) + 1, start: d.length + int64(i), length: 1})
	}
	d.length += int64(len(data))
}

// Finish ends the text, and with it the last blocks.
func (d *Decomposer) Finish() {
	d.shared.bottom.finish()
	for _, t := range d.upper {
		t.bottom.finish()
	}
}
