package wordlist

import (
	"math"
	"math/bits"

	"github.com/kangaroo/kangaroo/internal/numeric"
)

// gramCounts says how often each string of codes occurs among the words, give or take the
// collisions of a hash. What is common there, such as "tion" or "https://", is likely to be
// common in the text too, and would make a long bucket.
type gramCounts struct {
	counts []uint16
	shift  int
}

// seedRange is how far into a word its seeds may lie.
const seedRange = 256

// countGrams counts those from a length up to that of the longest seed.
func (l *List) countGrams(shortest int) gramCounts {
	size := min(bits.Len(uint(len(l.codes)*(1+(maxSeedLen-shortest)/4))), 22)
	g := gramCounts{make([]uint16, 1<<size), 64 - size}
	for word := range len(l.starts) - 1 {
		start := int(l.starts[word])
		for end := start + shortest; end <= min(int(l.starts[word+1]), start+seedRange); end++ {
			for n := shortest; n <= min(end-start, maxSeedLen); n++ {
				if count := g.of(l.keyOf(extent{end - n, end})); *count < math.MaxUint16 {
					*count++
				}
			}
		}
	}
	return g
}

func (g gramCounts) of(key uint64) *uint16 { return &g.counts[key*0x9e3779b97f4a7c15>>(g.shift&63)] }

// A seedChooser finds the seeds of a word that are expected to occur least often, in sum.
type seedChooser struct {
	*List
	counts gramCounts
	best   []choice // by the number of codes, and then of seeds among them
	seeds  []extent
}

// A choice is the best for some codes at the start of a word.
type choice struct {
	weight  float32
	lastLen int // of a seed that ends with those codes; 0 if none does
}

// choose returns n seeds within codes[start:end], in order. They are valid until the next call.
func (c *seedChooser) choose(start, end, n int) []extent {
	end, c.seeds = min(end, start+seedRange), numeric.Resize(c.seeds, n)
	if n == 1 {
		c.seeds[0] = c.rarest(start, end)
		return c.seeds
	}
	c.best = numeric.Resize(c.best, (end-start+1)*(n+1))
	row := func(at int) []choice { return c.best[(at-start)*(n+1):][:n+1] }
	for i := range row(start) {
		row(start)[i].weight = float32(min(i, 1)) * math.MaxFloat32
	}
	for at := start + 1; at <= end; at++ {
		best := row(at)
		for i, before := range row(at - 1) {
			best[i] = choice{weight: before.weight}
		}
		for length := min(at-start, maxSeedLen); length > 0; length-- {
			weight := c.weigh(extent{at - length, at})
			for i, before := range row(at - length)[:n] {
				if before.weight+weight < best[i+1].weight {
					best[i+1] = choice{before.weight + weight, length}
				}
			}
		}
	}
	for at, left := end, n; left > 0; {
		length := row(at)[left].lastLen
		if length > 0 {
			left--
			c.seeds[left] = extent{at - length, at}
		}
		at -= max(length, 1)
	}
	return c.seeds
}

// rarest returns the one seed of an exact search, which is as long as can be.
func (c *seedChooser) rarest(start, end int) extent {
	best := extent{start, min(start+maxSeedLen, end)}
	for at, least := best.end, math.MaxInt; at <= end && end-start > maxSeedLen; at++ {
		s := extent{at - maxSeedLen, at}
		if count := int(*c.counts.of(c.keyOf(s))); count < least {
			best, least = s, count
		}
	}
	return best
}

// weigh adds to a seed's count what random text would give, since a short list says little.
func (c *seedChooser) weigh(s extent) float32 {
	return float32(*c.counts.of(c.keyOf(s))) + float32(len(c.codes))*chanceByLength[s.end-s.start]
}

var chanceByLength = [maxSeedLen + 1]float32{1, 6e-2, 5e-3, 5e-4, 7e-5, 1e-5, 3e-6, 1e-6, 4e-7}
