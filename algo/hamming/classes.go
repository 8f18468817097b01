package hamming

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/bitpack"
	"github.com/kangaroo/kangaroo/kernels"
)

// A byteSet is a set of text bytes.
type byteSet [4]uint64

func (s *byteSet) add(b byte)      { s[b/64] |= 1 << (b % 64) }
func (s *byteSet) has(b byte) bool { return s[b/64]>>(b%64)&1 != 0 }

func (s *byteSet) all() iter.Seq[int] { return bitpack.Bits(s[:]).Ones() }

// A class is the set of text bytes that some pattern symbols match. The engines
// know only classes, which is how every alphabet runs on the same kernels.
type class struct {
	members byteSet
	count   int // of the pattern's symbols
	// If isCube, the members are the bytes that equal value outside the bits of
	// ignore, so that one probe of the text tests for them.
	isCube        bool
	value, ignore byte
}

// wild is the class index of a symbol that matches everything, and so needs no work.
const wild = -1

type classes struct {
	list    []class
	indexOf [256]int16 // by pattern byte
	weight  int        // the number of symbols that are not wild
	cubes   bool       // all classes are cubes
	exact   bool       // every symbol matches only itself
}

func newClasses(pattern []byte, alphabet match.Alphabet) *classes {
	var histogram [256]int
	for _, b := range pattern {
		histogram[b]++
	}
	c := &classes{cubes: true, exact: alphabet == match.Exact}
	for b, count := range histogram {
		if count == 0 {
			continue
		}
		next := classOf(byte(b), alphabet)
		if next.isCube && next.ignore == 0xff {
			c.indexOf[b] = wild
			continue
		}
		i := slices.IndexFunc(c.list, func(old class) bool { return old.members == next.members })
		if i < 0 {
			i, c.list = len(c.list), append(c.list, next)
		}
		c.indexOf[b] = int16(i)
		c.list[i].count += count
		c.weight += count
		c.cubes = c.cubes && next.isCube
	}
	return c
}

func classOf(symbol byte, alphabet match.Alphabet) class {
	c := class{isCube: true, value: symbol}
	c.members.add(symbol) // which every alphabet accepts
	if alphabet == match.Exact {
		return c
	}
	size := 0
	for t := range 256 {
		if alphabet.Matches(symbol, byte(t)) {
			c.members.add(byte(t))
			c.ignore |= symbol ^ byte(t)
			size++
		}
	}
	c.value &^= c.ignore
	c.isCube = size == 1<<bits.OnesCount8(c.ignore)
	return c
}

// matches reports whether the text byte t matches the pattern byte p.
func (c *classes) matches(p, t byte) bool {
	i := c.indexOf[p]
	return i == wild || c.list[i].members.has(t)
}

// groupsOf returns classes in eights, as the kernels take them.
func groupsOf(classes []*class) []*kernels.Classes {
	var groups []*kernels.Classes
	for eight := range slices.Chunk(classes, 8) {
		var table [256]uint8
		for bit, c := range eight {
			for t := range c.members.all() {
				table[t] |= 1 << bit
			}
		}
		groups = append(groups, kernels.NewClasses(&table))
	}
	return groups
}
