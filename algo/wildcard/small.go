package wildcard

import (
	"bytes"
	"context"
	"encoding/binary"
	"fmt"
	"hash/maphash"
	"slices"

	"github.com/kangaroo/kangaroo/algo/match"
)

// A SmallIndex is an [Index] in less than linear space, for a string of any length that
// stays where it is, such as a mapped file. It is immutable and safe for concurrent use.
//
// It keeps a synchronizing set of positions, and names the stretch from each to the next.
// Where two suffixes are equal for long, they have the same names, and an index of those
// says for how many. A query makes one such kangaroo jump for each group that it passes.
type SmallIndex struct {
	*comparer
	text      []byte
	groupEnds []int
	tau       int
	positions []int       // and then the first that is too near the end to be one
	names     *plainIndex // of nameBytes for each position
}

const (
	nameBytes  = 4
	defaultTau = 3 << 10
)

// NewSmallIndex indexes s, which it does not copy and which must not change. With the
// trade-off t of opts, and G at least 1, it has about 55nG/t + 8G bytes, and about twice
// that while it is built, in O(n) time and a sort of O(nG/t) items. A t of 0 means
// 3,072·G, and one below 3G is raised to that. The alphabet must be Exact, with or without
// a wildcard.
func NewSmallIndex(ctx context.Context, s []byte, opts Options) (*SmallIndex, error) {
	r, err := opts.newComparer(0)
	if err != nil {
		return nil, err
	}
	if opts.Alphabet != match.Exact && opts.Alphabet != match.Exact.WithWildcard(r.wildcard) {
		return nil, fmt.Errorf("the alphabet is %v, and a small index takes only the exact one, with or without a wildcard", opts.Alphabet)
	}
	x := &SmallIndex{comparer: r, text: s, groupEnds: groupEnds(r, s), tau: defaultTau}
	if opts.Tradeoff > 0 {
		x.tau = 3 * max(min(opts.Tradeoff/x.groups(), len(s)/2)/3, 1)
	}
	x.positions, err = synchronizingSet(ctx, s, x.tau)
	if err != nil {
		return nil, err
	}
	if len(x.positions) > MaxLen/nameBytes {
		return nil, fmt.Errorf("the trade-off leaves %d positions to index, and the limit is %d: a larger one would work", len(x.positions), MaxLen/nameBytes)
	}
	x.positions = slices.Concat(x.positions, []int{len(s) - 2*x.tau + 1}) // without spare capacity
	x.names, err = newPlainIndex(ctx, r.kernels, x.nameStretches(ctx))
	if err != nil {
		return nil, err
	}
	return x, nil
}

func (x *SmallIndex) groups() int { return max(len(x.groupEnds), 1) }

func groupEnds(r *comparer, text []byte) (ends []int) {
	for end := 0; r.hasWildcard; {
		start := bytes.IndexByte(text[end:], r.wildcard)
		if start < 0 {
			break
		}
		end += start + 1
		end += r.kernels.FirstMismatch(text[end-1:], text[end:])
		ends = append(ends, end)
	}
	return ends
}

// head returns the symbols from position p on that decide the stretch from there to
// the next position of the set: either that is among them, or the stretch is periodic.
func (x *SmallIndex) head(p int) []byte { return x.text[p:][:min(3*x.tau, len(x.text)-p)] }

// nameStretches names each by the number of the first that has its head and its length.
func (x *SmallIndex) nameStretches(ctx context.Context) []byte {
	type key struct {
		hash   uint64
		length int
	}
	count := len(x.positions) - 1
	names, firsts, seed := make([]byte, 0, nameBytes*count), map[key]uint32{}, maphash.MakeSeed()
	for i := 0; i < count && ctx.Err() == nil; i++ {
		head := x.head(x.positions[i])
		k := key{maphash.Bytes(seed, head), x.positions[i+1] - x.positions[i]}
		name, seen := firsts[k]
		for seen && !bytes.Equal(head, x.head(x.positions[name])) {
			k.hash++
			name, seen = firsts[k]
		}
		if !seen {
			name, firsts[k] = uint32(i), uint32(i)
		}
		names = binary.BigEndian.AppendUint32(names, name)
	}
	return names
}

// LCE is [Index.LCE], in O(t + G log n) time.
func (x *SmallIndex) LCE(i, j int) int {
	checkPositions(i, j, len(x.text))
	q := query{i, j}
	for {
		ahead := x.text[q.i:][:min(scanLen, len(x.text)-q.i)]
		length := x.matchLen(ahead, x.text[q.j:])
		q.advance(length)
		if length < scanLen {
			return q.i - i
		}
		x.passEqualBytes(&q)
		q.advance(min(max(x.wildcardsAt(q.i), x.wildcardsAt(q.j)), len(x.text)-max(q.i, q.j)))
	}
}

// passEqualBytes takes at most three scans: one up to a pair of positions of the set, one
// up to where the names differ or one side's period ends, and one to find the very byte.
func (x *SmallIndex) passEqualBytes(q *query) {
	for {
		length := x.kernels.FirstMismatch(x.head(q.i), x.head(q.j))
		if length < 3*x.tau {
			q.advance(length)
			return
		}
		a, _ := slices.BinarySearch(x.positions, q.i+1)
		b, _ := slices.BinarySearch(x.positions, q.j+1)
		toA, toB := x.positions[a]-q.i, x.positions[b]-q.j
		if toA == toB {
			equalNames := x.names.lce(nameBytes*a, nameBytes*b) / nameBytes
			q.advance(x.positions[a+equalNames] - x.positions[a])
		}
		q.advance(min(toA, toB))
	}
}

// wildcardsAt returns how many wildcards there are in a row from position p on.
func (x *SmallIndex) wildcardsAt(p int) int {
	if p == len(x.text) || !x.isWildcard(x.text[p]) {
		return 0
	}
	group, _ := slices.BinarySearch(x.groupEnds, p+1)
	return x.groupEnds[group] - p
}
