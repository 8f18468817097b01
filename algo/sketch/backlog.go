package sketch

import (
	"sync"

	"github.com/kangaroo/kangaroo/algo/internal/syndrome"
)

// A backlog is the values of a sketch, and the symbols that have yet to go into them.
// For a large k, symbols are cheap only in batches of several times k, which is more than
// most writers give at once.
type backlog[T byte | uint64] struct {
	extend   func(syndrome.Vector, []T)
	batchLen int // 0 if symbols need not wait

	settling sync.Mutex // since methods that only read a sketch may run at once
	values   syndrome.Vector
	waiting  []T
}

func (b *backlog[T]) write(symbols []T) {
	if b.batchLen == 0 {
		b.extend(b.values, symbols)
		return
	}
	for len(symbols) > 0 {
		n := min(len(symbols), b.batchLen-len(b.waiting))
		b.waiting, symbols = append(b.waiting, symbols[:n]...), symbols[n:]
		if len(b.waiting) == b.batchLen {
			b.settled()
		}
	}
}

// add is write for one symbol, where batchLen is not 0.
func (b *backlog[T]) add(symbol T) {
	b.waiting = append(b.waiting, symbol)
	if len(b.waiting) == b.batchLen {
		b.settled()
	}
}

// settled returns the values with every symbol in them.
func (b *backlog[T]) settled() syndrome.Vector {
	b.settling.Lock()
	defer b.settling.Unlock()
	if len(b.waiting) > 0 {
		b.extend(b.values, b.waiting)
		b.waiting = b.waiting[:0]
	}
	return b.values
}

func (b *backlog[T]) reset() {
	clear(b.values)
	b.waiting = b.waiting[:0]
}
