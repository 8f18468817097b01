package grep

import (
	"io"
	"sync/atomic"

	"github.com/kangaroo/kangaroo/cmd/internal/input"
	"github.com/kangaroo/kangaroo/cmd/internal/spool"
)

// A leastCost is that of the lines that the searchers have seen so far.
type leastCost struct{ limit atomic.Int64 } // one less, or at first the query's K

// findLeastCost reads all the files once, and lowers k to the cost of their best line.
// The lines within k are then the best ones, and the search proper needs no other change.
func (r *run) findLeastCost() error {
	if err := r.keepPipes(); err != nil {
		return err
	}
	r.least = new(leastCost)
	r.least.limit.Store(int64(r.k))
	r.searchFiles(func(chunk) bool { return true }, func(result) bool { return !r.least.isZero() })
	if limit := int(r.least.limit.Load()); limit < r.k {
		r.k = limit + 1
	}
	r.least = nil
	return nil
}

func (c *leastCost) isZero() bool { return c.limit.Load() < 0 }

// lower looks for a line that is cheaper than any so far. It tries small limits first,
// since a search with a large one is slow.
func (c *leastCost) lower(m matcher, text []byte) {
	for k := 0; !c.isZero(); k = max(2*k, 1) {
		limit := int(c.limit.Load())
		for h := range m.MatchingLines(text, max(min(k, limit), 0)) {
			if isInLines(text, h, m.terminator) {
				c.add(h.Distance)
			}
		}
		if k >= int(c.limit.Load()) {
			return
		}
	}
}

func (c *leastCost) add(cost int) {
	for {
		limit := c.limit.Load()
		if int64(cost) > limit || c.limit.CompareAndSwap(limit, int64(cost-1)) {
			return
		}
	}
}

// keepPipes copies the files that cannot be read twice.
func (r *run) keepPipes() error {
	r.kept = map[string]*spool.Spool{}
	if len(r.Files.Paths) == 0 && r.Files.Recursive {
		return nil
	}
	for _, path := range input.OrStdin(r.Files.Paths) {
		if !isPipe(path) || r.kept[path] != nil {
			continue
		}
		file, err := input.Open(path, input.Options{Stdin: r.Files.Stdin, Raw: true})
		if err != nil {
			continue // The search meets that again.
		}
		r.kept[path] = new(spool.Spool)
		_, err = io.Copy(r.kept[path], file)
		file.Close()
		if err != nil {
			return file.Wrap(err)
		}
	}
	return nil
}

func (r *run) releasePipes() {
	for _, kept := range r.kept {
		kept.Close()
	}
}
