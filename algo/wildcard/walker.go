package wildcard

import (
	"context"
	"math"

	"github.com/kangaroo/kangaroo/algo/match"
)

// Lengths of vector scans. As they are constants, they leave the bounds as they are.
const (
	scanLen          = 2048 // at the start of a query
	minScan, maxScan = 64, 8192
	jumpWorth        = 1024 // what a scan covers in the time of a kangaroo jump
)

// A walker has all that a query needs but the table.
//
// The end of every t-th group is selected, and a segment lies between two selected
// positions. The table has a row for each segment, which says for every position how
// many segments match there, from that one on. A query walks to a selected position
// on either side, leaps over those segments, and so will not reach another on that
// side. That leaves three walks, each past O(t) groups.
type walker struct {
	*rules
	text     []byte
	groups   groups
	plain    *plainIndex
	tradeoff int
	segments int
}

// A row of the table. Only one with more segments than its elements can count makes
// a query leap more than twice.
type row []uint16

const entryBytes = 2

// A query has the positions that the two sides of an extension have reached, in
// either order.
type query struct{ i, j int }

// newWalker copies s. The walker is ready after prepare.
func newWalker(s []byte, opts Options) (*walker, error) {
	r, err := opts.check(len(s))
	if err != nil {
		return nil, err
	}
	text := r.spell(make([]byte, len(s)), s)
	return &walker{rules: r, text: text, groups: findGroups(r, text)}, nil
}

// balancedTradeoff is √G, at which n queries cost about as much as the table.
func (w *walker) balancedTradeoff() int { return max(int(math.Sqrt(float64(len(w.groups.ends)))), 1) }

func (w *walker) segmentsFor(tradeoff int) int { return max(len(w.groups.ends)/tradeoff-1, 0) }

func (w *walker) prepare(ctx context.Context, tradeoff int) (err error) {
	w.tradeoff, w.segments = tradeoff, w.segmentsFor(tradeoff)
	w.plain, err = newPlainIndex(ctx, w.set, w.text)
	return err
}

// selected returns the position at which a segment starts, and the one before it ends.
func (w *walker) selected(segment int) int { return int(w.groups.ends[(segment+1)*w.tradeoff-1]) }

// segmentAfter returns the first segment that starts after position p, and how far
// that is. If there is none, it is the distance to the end of the text.
func (w *walker) segmentAfter(p int) (segment, distance int) {
	if segment = w.groups.next(p) / w.tradeoff; segment < w.segments {
		return segment, w.selected(segment) - p
	}
	return segment, len(w.text) - p
}

// scanAhead returns the length of an extension, but at most scanLen. Most end sooner.
func (w *walker) scanAhead(i, j int) int {
	suffix := w.text[i:]
	return w.scan(suffix[:min(len(suffix), scanLen)], w.text[j:])
}

// walk advances q until a segment starts on one side, which it makes q.i. It returns
// false if the extension ends first.
func (w *walker) walk(q *query) (segment int, ok bool) {
	segment, limit := w.segmentAfter(q.i)
	if other, distance := w.segmentAfter(q.j); distance < limit {
		segment, limit, q.i, q.j = other, distance, q.j, q.i
	}
	// Each round passes a group, or finds the mismatch. Its scan grows where groups are
	// so close that jumps do not pay.
	for end, reach := q.i+limit, jumpWorth; q.i < end; {
		if w.jump(q, end) < jumpWorth {
			reach = min(2*reach, maxScan)
		} else {
			reach = max(reach/4, minScan)
		}
		ahead := min(reach, end-q.i)
		length := w.scan(w.text[q.i:q.i+ahead], w.text[q.j:])
		if q.advance(length); length < ahead {
			return 0, false
		}
	}
	return segment, max(q.i, q.j) < len(w.text)
}

// jump advances q over equal bytes and then over a group of wildcards, but q.i no
// further than end. It returns how far.
func (w *walker) jump(q *query, end int) int {
	start := q.i
	q.advance(min(w.plain.lce(q.i, q.j), end-q.i))
	q.advance(min(max(w.wildcardsAt(q.i), w.wildcardsAt(q.j)), end-q.i))
	return q.i - start
}

// wildcardsAt returns how many wildcards there are in a row from position p on.
func (w *walker) wildcardsAt(p int) int {
	if p == len(w.text) || !w.isWildcard(w.text[p]) {
		return 0
	}
	return int(w.groups.ends[w.groups.next(p)]) - p
}

// leap advances q, which has walked to a segment, with the row of that segment.
func (w *walker) leap(q *query, segment int, counts row) {
	q.advance(w.selected(segment+int(counts[q.j])) - q.i)
}

func (q *query) advance(length int) { q.i, q.j = q.i+length, q.j+length }

// fillRow turns zeros into the row of a segment, given the row of the next, or nil
// for the last.
func (w *walker) fillRow(ctx context.Context, zeros row, segment int, next row) error {
	opts := Options{Alphabet: match.Exact.WithWildcard(w.wildcard), Tier: w.set.Tier()}
	p, err := Compile(w.text[w.selected(segment):w.selected(segment+1)], opts)
	if err != nil {
		return err
	}
	p.search(ctx, w.text, func(shift int) bool {
		zeros[shift] = 1
		if end := shift + p.Len(); end < len(next) {
			zeros[shift] += min(next[end], math.MaxUint16-1)
		}
		return true
	})
	return ctx.Err()
}
