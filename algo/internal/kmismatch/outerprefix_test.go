package kmismatch

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/algo/internal/syndrome"
	"github.com/kangaroo/kangaroo/internal/stream"
)

// runs returns so many a's, and then so many b's.
func runs(a, b int) []byte {
	return slices.Concat(bytes.Repeat([]byte("a"), a), bytes.Repeat([]byte("b"), b))
}

// outerPrefixOf returns the base prefix of a pattern.
func outerPrefixOf(t *testing.T, k, headLen int, pattern []byte) *basePrefix {
	b := newOuterPrefix(t.Context(), comparerOf(newScheme(t, k)), pattern[:headLen])
	b.grow(t.Context(), stream.Block{Data: pattern, Last: true})
	return b
}

// checkNearRotations returns the base prefix of a text whose unit is close to its rotations.
func checkNearRotations(t *testing.T, seed uint64) (base *basePrefix, headLen int) {
	r := rand.New(rand.NewPCG(seed, 2))
	k, headLen := 2+r.IntN(12), 100+r.IntN(400)
	if seed%8 == 0 { // long enough to be cut
		headLen = 64*k + 512 + r.IntN(500)
	}
	n, length := 2*headLen+1+r.IntN(5*headLen), 4+r.IntN(headLen/4)
	unit := runs(length-1, 1)
	switch r.IntN(3) {
	case 0:
		unit = runs(length/2, length-length/2)
	case 1:
		unit = unroll(runs(1+r.IntN(length/2), 1), length)
		unit[r.IntN(length)] = 'd'
	}
	text := unroll(unit, n)
	for range r.IntN(1 + k<<r.IntN(3)) {
		text[r.IntN(n)] = "abc"[r.IntN(3)]
	}
	for range r.IntN(3) {
		cut := r.IntN(n - length)
		copy(text[cut:], text[cut+r.IntN(1+length>>r.IntN(6)):]) // a change of phase
	}
	c := trial{r, newScheme(t, k), headLen, text}
	c.checkPeriods(t)
	c.checkScan(t)
	return outerPrefixOf(t, k, headLen, text), headLen
}

func TestUnitsNearTheirRotations(t *testing.T) {
	var heads, cutHeads, periodic int
	for seed := range rounds(150) {
		b, headLen := checkNearRotations(t, seed)
		switch {
		case b.inner == nil:
		case b.inner.period != nil:
			periodic++
		case len(b.data) < headLen:
			cutHeads++
		default:
			heads++
		}
	}
	if min(heads, cutHeads, periodic) == 0 && !testing.Short() {
		t.Errorf("the inner prefixes were %d whole heads, %d cut ones and %d with a period", heads, cutHeads, periodic)
	}
}

// No copy of such a unit may reach the decoder.
func TestAnOuterPrefixCoversAUnitNearItsRotations(t *testing.T) {
	if testing.Short() {
		t.Skip("the texts are long")
	}
	const k, n = 200, 5 << 20
	r := rand.New(rand.NewPCG(1, 0))
	for _, unit := range [][]byte{runs(3999, 1), runs(7999, 1), runs(5000, 5000), runs(30_000, 20_000)} {
		pattern := unroll(unit, n)
		for range k / 2 {
			pattern[r.IntN(n)] = 'c'
		}
		if b := outerPrefixOf(t, k, HeadLen(k), pattern); b.length != n || b.period.length != int64(len(unit)) {
			t.Errorf("a unit of %d bytes: the base prefix has %d", len(unit), b.length)
		}
	}
}

func TestAnOuterPrefixStopsWhenAsked(t *testing.T) {
	const k, headLen = 4, 400
	text := unroll(runs(50, 50), 3000)
	if outerPrefixOf(t, k, headLen, text).inner == nil {
		t.Fatal("the text has no outer prefix")
	}
	visits := 0
	once := func(int64, []syndrome.Mismatch) bool { visits++; return false }
	p, err := Compile(t.Context(), newScheme(t, k), bytes.NewReader(text[:1000]), headLen)
	if err != nil {
		t.Fatal(err)
	}
	err = errors.Join(p.Scan(t.Context(), bytes.NewReader(text), once), Periods(t.Context(), newScheme(t, k), bytes.NewReader(text), 3000, headLen, once))
	if visits != 2 || err != nil {
		t.Errorf("%d visits in two searches, and the error %v", visits, err)
	}
}
