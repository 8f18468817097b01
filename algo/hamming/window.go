package hamming

import "fmt"

// AppendMismatches appends to dst the positions at which window does not match
// the pattern. For a hit, window is text[hit.Start:hit.End]. It panics if the
// lengths differ.
func (p *Pattern) AppendMismatches(dst []int, window []byte) []int {
	if len(window) != len(p.symbols) {
		panic(fmt.Sprintf("hamming: a window of %d bytes for a pattern of %d", len(window), len(p.symbols)))
	}
	for i := 0; i < len(window); i++ {
		// Equal bytes match in every alphabet, so jump over them.
		i += p.set.FirstMismatch(p.symbols[i:], window[i:])
		if i < len(window) && !p.classes.matches(p.symbols[i], window[i]) {
			dst = append(dst, i)
		}
	}
	return dst
}

// distanceAt returns the distance at the first shift of text if that is at most
// k, and otherwise some number above k.
func (p *Pattern) distanceAt(text []byte, k int) int {
	distance := 0
	for at, step := 0, 256; at < len(p.symbols) && distance <= k; at, step = at+step, min(2*step, 1<<16) {
		symbols := p.symbols[at:min(at+step, len(p.symbols))]
		if p.classes.exact {
			distance += p.set.Mismatches(symbols, text[at:])
			continue
		}
		for i, t := range text[at:][:len(symbols)] {
			if t != symbols[i] && !p.classes.matches(symbols[i], t) {
				distance++
			}
		}
	}
	return distance
}
