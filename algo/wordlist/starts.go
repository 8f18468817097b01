package wordlist

import "slices"

// verifyStarts tries those from which some insertions or deletions would put a seed where it is.
func (s *search) verifyStarts(c *scan, e *entry, shift int) bool {
	if s.opts.MismatchesOnly {
		shift = 0
	}
	back := int(e.end-s.starts[e.word]) - s.pads
	if c.isBeyondItsEnd {
		back--
	}
	w := &s.window
	w.starts = w.starts[:0]
	for symbols, start := 0, c.at; symbols <= back+shift; symbols++ {
		if symbols >= back-shift {
			w.starts = append(w.starts, start)
		}
		if start == s.gap.from {
			break
		}
		start = s.before(s.text, start)
	}
	if s.edits > maxTriedEdits && len(w.starts) > 0 {
		s.filterStarts(e.word)
	}
	for _, start := range w.starts {
		if !s.verify(e.word, start) {
			return false
		}
	}
	return true
}

// A window is the text in which one word may lie.
type window struct {
	starts []int // of adjacent symbols, the last first
	codes  []byte
	peq    [256]uint64 // by code: the rows that have it; all 0 between uses
}

// filterStarts keeps those from which the first 64 codes of a word are within the edits. It runs
// Myers' recurrence backwards, with Hyyrö's term for swaps, and so has the edits of every start.
func (s *search) filterStarts(word int32) {
	w := &s.window
	codes := s.codes[int(s.starts[word])+s.pads:][:min(len(s.word(word)), 64)]
	for i, code := range codes {
		w.peq[code] |= 1 << (len(codes) - 1 - i)
	}
	w.codes = s.appendCodes(w.codes[:0], s.text[w.starts[len(w.starts)-1]:s.gap.to], len(w.starts)+len(codes)+s.edits)
	var mv, d0, lastEq uint64
	pv, last, edits := ^uint64(0), uint(len(codes)-1), len(codes)
	starts, kept := w.starts, w.starts[:0]
	keep := func(column int) {
		if column < len(starts) && edits <= s.edits {
			kept = append(kept, starts[len(starts)-1-column])
		}
	}
	keep(len(w.codes))
	for column, code := range slices.Backward(w.codes) {
		eq := w.peq[code]
		d0, lastEq = ((^d0&eq)<<1&lastEq)|((eq&pv+pv)^pv)|eq|mv, eq
		ph, mh := mv|^(d0|pv), pv&d0
		edits += int(ph>>(last&63)&1) - int(mh>>(last&63)&1)
		pv, mv = mh<<1|^(d0|ph<<1), ph<<1&d0
		keep(column)
	}
	w.starts = kept
	for _, code := range codes {
		w.peq[code] = 0
	}
}
