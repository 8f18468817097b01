package regex

import "github.com/kangaroo/kangaroo/bitpack"

// Each look-up of a DFA waits for the one before. Run over several stretches of text at
// once, it keeps the CPU busy, but knows nothing of the matches that cross their edges.
// That is enough to find candidates.

const (
	stretches  = 4
	roundLen   = bitpack.MaxShifts / 4
	stretchLen = roundLen / stretches
)

// markEnds marks a place in or at the end of every match that touches a block, whose length is a
// multiple of roundLen. It gives up if it would mark more than most, or the cache is too small.
func (d *lazyDFA) markEnds(marks []uint64, block []byte, most int) bool {
	if d.fallbackSteps > 0 {
		return false
	}
	d.save(&d.saved)
	defer d.restore(&d.saved)
	mark := func(i int) {
		marks[i>>6] |= 1 << (i & 63)
		most--
	}
	columns, clears := d.columnsFor(true), d.clears
	for from := 0; from < len(block); from += roundLen {
		round := (*[roundLen]byte)(block[from:])
		var states [stretches]uint32
		for i := d.runInterleaved(round, 0, &states); i < stretchLen; i = d.runInterleaved(round, i+1, &states) {
			for s, state := range states {
				at := from + s*stretchLen + i
				t := d.transitions[state+columns[block[at]]]
				switch {
				case t != unknown:
				case int(block[at]) >= d.firstWide: // which is taken for an edge of the stretch
					mark(min(at+1, len(block)-1))
					t = costMask
				default:
					d.state = state
					t, _ = d.step(block, at, true)
				}
				if t&costMask != 0 {
					mark(at)
				}
				if most < 0 || d.clears != clears {
					return false
				}
				states[s] = uint32(t & stateMask)
			}
		}
		for edge := from; edge < from+roundLen; edge += stretchLen {
			mark(edge)
			mark(edge + stretchLen - 1)
		}
		d.bytesSinceClear += roundLen
	}
	return true
}

// runInterleaved goes on from byte i of each stretch, and returns the first at which some transition is marked.
func (d *lazyDFA) runInterleaved(round *[roundLen]byte, i int, states *[stretches]uint32) int {
	transitions, columns := d.transitions, d.columnsFor(true)
	s0, s1, s2, s3 := states[0], states[1], states[2], states[3]
	for ; uint(i) < stretchLen; i++ {
		t0 := transitions[s0+columns[round[i]]]
		t1 := transitions[s1+columns[round[i+stretchLen]]]
		t2 := transitions[s2+columns[round[i+2*stretchLen]]]
		t3 := transitions[s3+columns[round[i+3*stretchLen]]]
		if t0|t1|t2|t3 > stateMask {
			break
		}
		s0, s1, s2, s3 = uint32(t0), uint32(t1), uint32(t2), uint32(t3)
	}
	*states = [stretches]uint32{s0, s1, s2, s3}
	return i
}
