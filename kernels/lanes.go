package kernels

import (
	"github.com/kangaroo/kangaroo/asm"
	"github.com/kangaroo/kangaroo/internal/sizes"
)

// Limits of the counting and scanning kernels.
const (
	MaxCounted = 255  // probes or offsets in a count, which must fit a byte
	MaxScanned = 1024 // probes or offsets in a scan, and terms in the kernels that sum 32 bits
	MaxProbeK  = 127  // k in [Set.ScanProbes]
	MaxBitmapK = 255  // k in [Set.ScanBitmaps]
)

// CountProbes sets each counts[i] to the number of probes that shift i of text
// passes. There may be up to [MaxCounted] probes.
func (s Set) CountProbes(counts []uint8, text []byte, probes *Probes) {
	n := len(counts)
	needRange("the number of probes", probes.Len(), 0, MaxCounted)
	probes.needText(text, n)
	whole := s.whole(n)
	if whole == 0 {
		countProbesGeneric(counts, text, probes)
		return
	}
	for i, span := 0, callSpan(probes.Len()); i < whole; i += span {
		s.countProbes(counts[i:min(i+span, whole)], text[i:], probes)
	}
	if whole < n { // one more unit, which overlaps the last
		s.countProbes(counts[n-unit:], text[n-unit:], probes)
	}
}

func (s Set) countProbes(counts []uint8, text []byte, probes *Probes) {
	text = text[:len(counts)+probes.reach]
	if probes.masked {
		asm.CountProbesMasked(s.tier, counts, text, probes.words)
	} else {
		asm.CountProbes(s.tier, counts, text, probes.words)
	}
}

func countProbesGeneric(counts []uint8, text []byte, probes *Probes) {
	for i := 0; i < len(counts); i += 32 {
		matches := fillLanes(probes.Len())
		matches.charge(text[i:], probes.words)
		var bytes [32]byte
		for j, word := range matches {
			storeWord(bytes[:], 8*j, word)
		}
		copy(counts[i:], bytes[:])
	}
}

// ScanProbes sets bit i of dst, for each i below shifts, to whether shift i of
// text fails at most k probes, and clears the rest of the last word that it
// writes. k may be up to [MaxProbeK], with up to [MaxScanned] probes.
//
// It applies the probes in order to a group of shifts at a time, and leaves the
// group once every shift has failed more than k, so the probes that are least
// likely to pass should come first. It does not look before depth probes. That
// affects only speed: late is about the number of shifts whose group outlived
// the first look, and a good depth keeps it to a few percent. Unlike dst, late
// depends on the tier.
func (s Set) ScanProbes(dst []uint64, text []byte, shifts int, probes *Probes, k, depth int) (late int) {
	needRange("the number of probes", probes.Len(), 0, MaxScanned)
	needRange("k", k, 0, MaxProbeK)
	needRange("shifts", shifts, 0, len(text))
	needLen("dst", len(dst), sizes.CeilDiv(shifts, 64))
	probes.needText(text, shifts)
	depth = min(max(depth, 0), probes.Len(), 128+k)

	whole := s.whole(shifts)
	if whole == 0 {
		return scanProbesGeneric(dst, text, shifts, probes, k, depth)
	}
	for i, span := 0, callSpan(probes.Len()); i < whole; i += span {
		late += s.scanProbes(dst[i/64:min(i+span, whole)/64], text[i:], probes, k, depth)
	}
	if whole < shifts { // one more unit, which overlaps the last
		last := dst[whole/64:][:1]
		late += s.scanProbes(last, text[shifts-unit:], probes, k, depth)
		last[0] >>= whole + unit - shifts
	}
	return late
}

func (s Set) scanProbes(dst []uint64, text []byte, probes *Probes, k, depth int) (late int) {
	text = text[:64*len(dst)+probes.reach]
	if probes.masked {
		return asm.ScanProbesMasked(s.tier, dst, text, probes.words, k, depth)
	}
	return asm.ScanProbes(s.tier, dst, text, probes.words, k, depth)
}

// Each lane holds 128 + k - mismatches, so its top bit says that it is within k.
func scanProbesGeneric(dst []uint64, text []byte, shifts int, probes *Probes, k, depth int) (late int) {
	const step = 2 // probes between later looks
	clear(dst[:sizes.CeilDiv(shifts, 64)])
	for i := 0; i < shifts; i += 32 {
		budgets := fillLanes(128 + k)
		if budgets.charge(text[i:], probes.words[:probeWords*depth]); !budgets.anyTopBit() {
			continue
		}
		late += 32
		for at := probeWords * depth; at < len(probes.words) && budgets.anyTopBit(); at += step * probeWords {
			for j, word := range budgets {
				budgets[j] |= ^word & topBits >> 1 // keeps the lanes that are out clear of zero
			}
			budgets.charge(text[i:], probes.words[at:min(at+step*probeWords, len(probes.words))])
		}
		var within uint64
		for j, word := range budgets {
			within |= gatherBits(word>>7) << (8 * j)
		}
		dst[i/64] |= within & (1<<min(shifts-i, 32) - 1) << (i % 64)
	}
	return late
}
