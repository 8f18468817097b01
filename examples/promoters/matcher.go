package main

import (
	"fmt"
	"iter"
	"math/bits"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/kernels"
)

// A motif is two boxes of exact bytes, with a gap of any bytes between them.
type motif struct {
	left, right    []byte
	minGap, maxGap int
}

// A site is a place where a motif fits. It has the gap with the fewest
// mismatches, and of several such the shortest.
type site struct{ start, gap, mismatches int }

// A matcher finds the sites of a motif that have at most k mismatches in both
// boxes together.
//
// Once its gap is fixed, a motif is a list of probes, one for each byte of the
// boxes. So a scan for each gap marks the starts that are within k, and only
// those few are looked at one by one.
type matcher struct {
	motif
	k      int
	set    kernels.Set
	probes []*kernels.Probes // for each gap from minGap on
}

// blockStarts is how many starts are scanned at a time: few enough that the text
// stays in the cache from one gap to the next.
const blockStarts = 1 << 14

// compile checks what the kernels would panic on, since to them it is a
// programmer's mistake, and here it is a user's.
func compile(m motif, k int, tier dispatch.Tier) (*matcher, error) {
	const longestGap = 1000 // each gap costs a scan
	switch size := len(m.left) + len(m.right); {
	case size == 0 || size > kernels.MaxScanned:
		return nil, fmt.Errorf("the boxes have %d bytes, outside 1..%d", size, kernels.MaxScanned)
	case m.minGap < 0 || m.minGap > m.maxGap || m.maxGap > longestGap:
		return nil, fmt.Errorf("the gaps %d..%d are no range within 0..%d", m.minGap, m.maxGap, longestGap)
	case k < 0 || k > kernels.MaxProbeK:
		return nil, fmt.Errorf("%d mismatches are outside 0..%d", k, kernels.MaxProbeK)
	}
	set, err := kernels.For(tier)
	if err != nil {
		return nil, err
	}
	var probes []*kernels.Probes
	for gap := m.minGap; gap <= m.maxGap; gap++ {
		list := appendProbes(nil, m.left, 0)
		probes = append(probes, kernels.NewProbes(appendProbes(list, m.right, len(m.left)+gap)))
	}
	return &matcher{m, k, set, probes}, nil
}

func appendProbes(list []kernels.Probe, box []byte, offset int) []kernels.Probe {
	for i, symbol := range box {
		list = append(list, kernels.Probe{Offset: uint32(offset + i), Value: symbol})
	}
	return list
}

// span is the length of a site with the given gap.
func (m motif) span(gap int) int { return len(m.left) + gap + len(m.right) }

// sites yields the sites in text, in order.
func (m *matcher) sites(text []byte) iter.Seq[site] {
	return func(yield func(site) bool) {
		for block := 0; block < len(text); block += blockStarts {
			for w, word := range m.mark(text[block:]) {
				for ; word != 0; word &= word - 1 {
					if !yield(m.bestAt(text, block+64*w+bits.TrailingZeros64(word))) {
						return
					}
				}
			}
		}
	}
}

// mark returns a bit for each of the first starts of text, which says whether
// some gap is within k there.
func (m *matcher) mark(text []byte) (marks [blockStarts / 64]uint64) {
	// A scan first asks whether it can stop after so many probes. On DNA, few
	// groups of starts last longer; a wrong guess would cost only time.
	depth := 2*m.k + 6
	var within [blockStarts / 64]uint64
	for i, probes := range m.probes {
		starts := min(len(text)-m.span(m.minGap+i)+1, blockStarts)
		if starts <= 0 {
			break
		}
		m.set.ScanProbes(within[:], text, starts, probes, m.k, depth)
		for w := range (starts + 63) / 64 {
			marks[w] |= within[w]
		}
	}
	return marks
}

// bestAt returns the site at a start that is marked.
func (m *matcher) bestAt(text []byte, start int) site {
	best, inLeft := site{mismatches: m.k + 1}, m.set.Mismatches(m.left, text[start:])
	for gap := m.minGap; gap <= m.maxGap && start+m.span(gap) <= len(text); gap++ {
		if count := inLeft + m.set.Mismatches(m.right, text[start+len(m.left)+gap:]); count < best.mismatches {
			best = site{start, gap, count}
		}
	}
	return best
}
