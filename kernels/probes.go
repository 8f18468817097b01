package kernels

import (
	"fmt"
	"math"
)

// A Probe stands for one symbol of a pattern. Shift i of a text passes it when
// text[i+Offset] equals Value outside the bits of Ignore. So Ignore is 0 for an
// exact byte, and 0x20 for an ASCII letter in either case.
type Probe struct {
	Offset        uint32
	Value, Ignore byte
}

// Probes is a list of [Probe] in the form that the kernels take. It is immutable.
type Probes struct {
	words  []uint32 // offset, value and mask of each, the last two in every byte
	reach  int      // the largest offset
	masked bool     // some probe ignores some bit
}

const probeWords = 3

// NewProbes prepares a list of probes. It panics on an offset of 2^31 or more.
func NewProbes(list []Probe) *Probes {
	const everyByte = 0x01010101
	p := &Probes{words: make([]uint32, 0, probeWords*len(list))}
	for _, probe := range list {
		if probe.Offset > math.MaxInt32 {
			panic(fmt.Sprintf("kernels: a probe's offset is %d, not below 2^31", probe.Offset))
		}
		p.words = append(p.words, probe.Offset, uint32(probe.Value&^probe.Ignore)*everyByte, uint32(^probe.Ignore)*everyByte)
		p.reach = max(p.reach, int(probe.Offset))
		p.masked = p.masked || probe.Ignore != 0
	}
	return p
}

// Len returns the number of probes.
func (p *Probes) Len() int { return len(p.words) / probeWords }

// needText checks that text has room for every probe at so many shifts.
func (p *Probes) needText(text []byte, shifts int) {
	if shifts > 0 && len(text)-p.reach < shifts {
		panic(lengthError{"text", len(text), shifts + p.reach})
	}
}

// wordLanes is a counter for each of 32 shifts, a byte each.
type wordLanes [4]uint64

func fillLanes(count int) wordLanes {
	w := uint64(count) * lowBits
	return wordLanes{w, w, w, w}
}

// charge subtracts one for each probe that a shift fails, of the first 32 of
// text. A shift past the text's end gets an arbitrary count.
func (l *wordLanes) charge(text []byte, words []uint32) {
	const twice = 1<<32 + 1
	a, b, c, d := l[0], l[1], l[2], l[3]
	for ; len(words) >= probeWords; words = words[probeWords:] {
		symbols, value, mask := text[words[0]:], uint64(words[1])*twice, uint64(words[2])*twice
		if len(symbols) < 32 {
			var padded [32]byte
			copy(padded[:], symbols)
			symbols = padded[:]
		}
		symbols = symbols[:32:32]
		a -= nonzeroBytes(loadWord(symbols, 0)&mask^value) >> 7
		b -= nonzeroBytes(loadWord(symbols, 8)&mask^value) >> 7
		c -= nonzeroBytes(loadWord(symbols, 16)&mask^value) >> 7
		d -= nonzeroBytes(loadWord(symbols, 24)&mask^value) >> 7
	}
	*l = wordLanes{a, b, c, d}
}

func (l *wordLanes) anyTopBit() bool { return (l[0]|l[1]|l[2]|l[3])&topBits != 0 }
