package bench

import (
	"bytes"
	"io"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/algo/period"
	"github.com/kangaroo/kangaroo/internal/editperiod"
	"github.com/kangaroo/kangaroo/internal/grammar"
)

const periodEdits = 4

// A morphicStream is the fixed point of a substitution for a and b, made as it is read.
type morphicStream struct {
	images [2]string
	source *morphicStream // another copy, which is read more slowly
	unread []byte
	buf    [256]byte
}

func newMorphicStream(a, b string) *morphicStream {
	return &morphicStream{images: [2]string{a, b}, unread: []byte(a)}
}

func (m *morphicStream) Read(p []byte) (int, error) {
	if len(m.unread) == 0 {
		if m.source == nil {
			m.source = newMorphicStream(m.images[0], m.images[1])
			m.source.unread = m.source.unread[1:]
		}
		m.unread = nil
		for _, letter := range m.buf[:must(m.source.Read(m.buf[:]))] {
			m.unread = append(m.unread, m.images[letter-'a']...)
		}
	}
	n := copy(p, m.unread)
	m.unread = m.unread[n:]
	return n, nil
}

// shifted returns s with a byte dropped at two fifths, and one added at four fifths.
func shifted(s *io.SectionReader) io.Reader {
	fifth := s.Size() / 5
	return io.MultiReader(io.NewSectionReader(s, 0, 2*fifth), io.NewSectionReader(s, 2*fifth+1, 2*fifth),
		bytes.NewReader([]byte("N")), io.NewSectionReader(s, 4*fifth+1, s.Size()))
}

// A longPeriod is a stream that repeats its first bytes, without holding them.
type longPeriod struct{ unit *io.SectionReader }

func (l longPeriod) ReadAt(p []byte, at int64) (n int, err error) {
	for n < len(p) {
		more, _ := l.unit.ReadAt(p[n:], (at+int64(n))%l.unit.Size())
		n += more
	}
	return n, nil
}

// BenchmarkTwoPasses includes the making of the stream. Periodic ones have an
// insertion and a deletion, and most periods meet each twice.
func BenchmarkTwoPasses(b *testing.B) {
	n, random := *streamMiB<<20, shape{}
	short := func(period int, breaks int64) func() io.Reader {
		return func() io.Reader { return shifted(shape{period: period, breaks: breaks}.stream(n)) }
	}
	long := func(period int64) func() io.Reader {
		return func() io.Reader { return shifted(io.NewSectionReader(longPeriod{random.stream(period)}, 0, n)) }
	}
	for _, s := range []struct {
		name string
		text func() io.Reader
	}{
		{"random", func() io.Reader { return random.stream(n) }},
		{"period=1", short(1, 100)},
		{"period=7", short(7, 100)},
		{"period=1300", short(1300, 100)},
		{"period=1300,broken", short(1300, 60)},
		{"period=100000", long(100_000)},
		{"period=1000000", long(1_000_000)},
		{"period=third", long(n / 3)},
		{"Fibonacci", func() io.Reader { return io.LimitReader(newMorphicStream("ab", "a"), n) }},
		{"Thue-Morse", func() io.Reader { return io.LimitReader(newMorphicStream("ab", "ba"), n) }},
	} {
		b.Run(s.name, func(b *testing.B) {
			open := func() (io.ReadCloser, error) { return io.NopCloser(s.text()), nil }
			var results int
			b.SetBytes(n)
			for b.Loop() {
				results = countResults(period.StreamEdits(b.Context(), open, n, periodEdits, period.Options{}))
			}
			b.ReportMetric(float64(results), "results")
		})
	}
}

// BenchmarkMovedCuts measures how often one repetition of StreamEdits can miss a
// period: how often k+2 insertions, two of which stand for the ends of the overlap,
// add, move or remove a cut. Each round tries 100 repetitions under a new seed.
func BenchmarkMovedCuts(b *testing.B) {
	const repetitions, insertions = 100, periodEdits + 2
	gap := *streamMiB << 20 / (insertions + 1)
	for _, s := range []struct {
		name string
		text io.Reader
	}{
		{"random", shape{}.stream(gap * (insertions + 1))},
		{"period=1300", shape{period: 1300, breaks: 100}.stream(gap * (insertions + 1))},
		{"Fibonacci", newMorphicStream("ab", "a")},
		{"Thue-Morse", newMorphicStream("ab", "ba")},
	} {
		b.Run(s.name, func(b *testing.B) {
			text := must(io.ReadAll(io.LimitReader(s.text, gap*(insertions+1))))
			edited := bytes.Join(slices.Collect(slices.Chunk(text, int(gap))), []byte("N"))
			moved := 0
			for b.Loop() {
				r := rand.New(rand.NewPCG(rand.Uint64(), 0))
				scheme := grammar.NewScheme(editperiod.NewPlan(gap, periodEdits, 0.5).Shape, r)
				var before, after [repetitions][]int64
				var ofText, ofEdited []grammar.Cutter
				for i := range repetitions {
					key := r.Uint64() | 1
					ofText = append(ofText, grammar.Cutter{Key: key, Found: func(b grammar.Block) { before[i] = append(before[i], b.Start+b.Start/gap) }})
					ofEdited = append(ofEdited, grammar.Cutter{Key: key, Found: func(b grammar.Block) { after[i] = append(after[i], b.Start) }})
				}
				decompose(scheme, ofText, text)
				decompose(scheme, ofEdited, edited)
				for i := range repetitions {
					if !slices.Equal(before[i], after[i]) {
						moved++
					}
				}
			}
			b.ReportMetric(100*float64(moved)/float64(b.N*repetitions), "%moved")
		})
	}
}

func decompose(scheme *grammar.Scheme, cutters []grammar.Cutter, text []byte) {
	d := scheme.NewDecomposer(cutters)
	d.Add(text)
	d.Finish()
}
