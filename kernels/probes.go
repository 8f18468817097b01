package kernels

import "math"

// A Probe stands for one symbol of a pattern. Shift i of a text passes it when
// text[i+Offset] &^ Ignore == Value. So Ignore is 0 for an exact byte, and 0x20
// for an ASCII letter in either case.
type Probe struct {
	Offset        int
	Value, Ignore byte
}

// Probes is a list of [Probe] in the form that the kernels take. It is immutable.
type Probes struct {
	words  []uint32 // offset, value and mask of each, the last two in every byte
	reach  int      // the largest offset plus one
	masked bool     // some probe ignores some bit
}

const probeWords = 3

// NewProbes prepares a list of probes. It panics on an offset that is negative,
// or 2^31-1 or more.
func NewProbes(list []Probe) Probes {
	p := Probes{words: make([]uint32, 0, probeWords*len(list)), reach: 1}
	for _, probe := range list {
		needRange("a probe's offset", probe.Offset, 0, math.MaxInt32-1)
		p.words = append(p.words, uint32(probe.Offset), uint32(probe.Value)*0x01010101, uint32(^probe.Ignore)*0x01010101)
		p.reach = max(p.reach, probe.Offset+1)
		p.masked = p.masked || probe.Ignore != 0
	}
	return p
}

// Len returns the number of probes.
func (p Probes) Len() int { return len(p.words) / probeWords }

// needText checks that text has room for every probe at so many shifts.
func (p Probes) needText(text []byte, shifts int) {
	if shifts > 0 && len(text)-max(p.reach-1, 0) < shifts {
		panic(lengthError{"text", len(text), shifts + max(p.reach-1, 0)})
	}
}

// fails returns 1 in each byte whose shift, of the eight from i, fails the probe
// at the start of words. Shifts past the text's end get an arbitrary answer.
func fails(text []byte, i int, words []uint32) uint64 {
	const twice = 1<<32 + 1
	i += int(words[0])
	var symbols uint64
	if i+8 <= len(text) {
		symbols = loadWord(text, i)
	} else {
		for j, b := range text[i:] {
			symbols |= uint64(b) << (8 * j)
		}
	}
	return nonzeroBytes(symbols&(uint64(words[2])*twice)^uint64(words[1])*twice) >> 7
}
