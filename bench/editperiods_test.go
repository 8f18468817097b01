package bench

import (
	"flag"
	"io"
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/algo/period"
)

var periodEdits = flag.Int("period-edits", 4, "the k of BenchmarkTwoPasses")

// A morphicStream is the fixed point of a substitution for a and b, made as it is read.
type morphicStream struct {
	images [2]string
	source *morphicStream // another copy, which is read more slowly
	unread []byte
	buf    [512]byte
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
		var letters [256]byte
		m.unread = m.buf[:0]
		for _, letter := range letters[:must(m.source.Read(letters[:]))] {
			m.unread = append(m.unread, m.images[letter-'a']...)
		}
	}
	n := copy(p, m.unread)
	m.unread = m.unread[n:]
	return n, nil
}

// withEdits returns n bytes of a text, of which some, evenly spread, are in turn dropped and added.
func withEdits(text io.ReaderAt, n int64, edits int) io.Reader {
	var parts []io.Reader
	gap := n/int64(edits+1) + 2
	for e := range int64(edits + 1) {
		if e%2 == 0 {
			parts = append(parts, io.NewSectionReader(text, e*gap, gap-1))
		} else {
			parts = append(parts, io.NewSectionReader(text, e*gap, gap), strings.NewReader("N"))
		}
	}
	return io.LimitReader(io.MultiReader(parts...), n)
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

func opener(text func() io.Reader) func() (io.ReadCloser, error) {
	return func() (io.ReadCloser, error) { return io.NopCloser(text()), nil }
}

// BenchmarkTwoPasses includes the making of the stream. Periodic ones have k
// edits if a period meets each once, and else half as many.
func BenchmarkTwoPasses(b *testing.B) {
	n, k, random := *streamMiB<<20, *periodEdits, shape{}
	short := func(period int, breaks int64) func() io.Reader {
		return func() io.Reader {
			return withEdits(shape{period: period, breaks: breaks}.stream(n+3*int64(k+1)), n, k/2)
		}
	}
	long := func(period int64, edits int) func() io.Reader {
		return func() io.Reader { return withEdits(longPeriod{random.stream(period)}, n, edits) }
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
		{"period=100000", long(100_000, k/2)},
		{"period=1000000", long(1_000_000, k/2)},
		{"period=half", long(n/2-1000, k)},
		{"Fibonacci", func() io.Reader { return io.LimitReader(newMorphicStream("ab", "a"), n) }},
		{"Thue-Morse", func() io.Reader { return io.LimitReader(newMorphicStream("ab", "ba"), n) }},
	} {
		b.Run(s.name, func(b *testing.B) {
			open := opener(s.text)
			var results int
			b.SetBytes(n)
			for b.Loop() {
				results = countResults(period.StreamEdits(b.Context(), open, n, k, period.Options{}))
			}
			b.ReportMetric(float64(results), "results")
		})
	}
}
