package syndrome

import (
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/mersenne"
	"github.com/kangaroo/kangaroo/internal/trial"
)

// byDefinition sketches a text one byte and one point at a time.
func byDefinition(s *Scheme, text []byte) Vector {
	v, points := s.Empty(), s.Shift(1)
	for _, symbol := range text {
		for j, point := range points {
			if j == len(v)-s.K {
				symbol = squares[symbol]
			}
			v[j] = mersenne.MulAdd(v[j], point, uint64(symbol))
		}
	}
	return v
}

func checkExtend(t *trial.T) {
	text := t.Text(t.IntN(8*t.N+2000), "")
	var want Vector
	t.EachTier(func(tier dispatch.Tier) {
		s, err := NewScheme(t.N, 7, tier)
		t.Must(err)
		if want == nil {
			want = byDefinition(s, text)
		}
		got := s.Empty()
		for rest := text; len(rest) > 0; {
			n := 1 + t.IntN(len(rest))
			s.Extend(got, rest[:n])
			rest = rest[n:]
		}
		trial.SameSlice(t, got, want)
	})
}

func somePositions(t *trial.T, count, n int) []int {
	return slices.Sorted(slices.Values(t.Perm(n)[:count]))
}

// The second window shares mismatches with the first, in place and moved.
func checkDecode(t *trial.T) {
	k, n := t.N, 3*t.N+10
	text := t.Text(n, "")
	first := somePositions(t, trial.OneOf(t, k, k+1, t.IntN(k+1), t.IntN(k/8+1)), n)
	second := trial.Fill(len(first), func(i int) int { return trial.OneOf(t, first[i], max(first[i]-3, 0), t.IntN(n)) })
	slices.Sort(second)
	t.EachTier(func(tier dispatch.Tier) {
		s, err := NewScheme(k, 7, tier)
		t.Must(err)
		a, d := s.Empty(), s.NewDecoder()
		s.Extend(a, text)
		for window, positions := range [][]int{first, slices.Compact(slices.Clone(second))} {
			other := slices.Clone(text)
			var want []Mismatch
			for _, i := range positions {
				other[i] += byte(1 + t.IntN(255))
				want = append(want, Mismatch{Position: int64(i), A: text[i], B: other[i]})
			}
			b, patched := s.Empty(), slices.Clone(a)
			s.Extend(b, other)
			s.Patch(patched, int64(n), want...)
			trial.SameSlice(t, patched, b)
			d.SlideTo(int64(3 * window))
			got, ok := d.AppendMismatches(nil, a, b, int64(n))
			trial.Same(t, ok, len(want) <= k)
			if ok {
				trial.SameSlice(t, got, want)
				trial.Same(t, d.MayBeClose(a, b), true)
			} else if k > 4 {
				trial.Same(t, d.MayBeClose(a, b), false)
			}
		}
	})
}

func checkWords(t *trial.T) {
	k, n := t.N, t.N+10
	s := NewWordScheme(k, t.Uint64())
	positions := somePositions(t, trial.OneOf(t, k, k+1, t.IntN(k+1)), n)
	a, b := s.Empty(), s.Empty()
	var want []WordMismatch
	for i := range n {
		x := t.Uint64N(mersenne.P)
		y := x
		if slices.Contains(positions, i) {
			y = mersenne.Add(x, 1+t.Uint64N(mersenne.P-1))
			want = append(want, WordMismatch{int64(i), x, y})
		}
		s.ExtendWord(a, x)
		s.ExtendWord(b, y)
	}
	s.AddWeight(a, 5)
	got, ok := s.NewDecoder().AppendWordMismatches(nil, a, b, int64(n))
	trial.Same(t, ok, len(want) <= k)
	if ok {
		trial.SameSlice(t, got, want)
	}
}

func TestExtend(t *testing.T) { trial.Check(checkExtend).Sweep(t, 3, 100, 400, maxHornerK+1) }
func TestDecode(t *testing.T) { trial.Check(checkDecode).Sweep(t, 40, 250, 700, 2100) }
func TestWords(t *testing.T)  { trial.Check(checkWords).Sweep(t, 20, 300, 600) }

func FuzzDecode(f *testing.F) { trial.Check(checkDecode).Fuzz(f, 1200) }

// Every word of a sketch is checked, also those that the mismatches are not computed from.
func TestAnyWrongWordIsNoticed(t *testing.T) {
	s, err := NewScheme(5, 1, 0)
	if err != nil {
		t.Fatal(err)
	}
	a, b := s.Empty(), s.Empty()
	s.Extend(a, []byte("kangaroo"))
	s.Extend(b, []byte("kingaroy"))
	for j := range b {
		wrong := slices.Clone(b)
		wrong[j] = mersenne.Add(wrong[j], 1)
		if got, ok := s.NewDecoder().AppendMismatches(nil, a, wrong, 8); ok {
			t.Errorf("word %d: got %v", j, got)
		}
	}
}
