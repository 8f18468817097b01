package search

import (
	"cmp"
	"errors"
	"io"
	"math"

	"github.com/kangaroo/kangaroo/internal/input"
)

// Locate hands emit the hits in the records, and stops at the first error, after
// the hits before it. Those of a record come in order of start, or with edits of
// end, then by pattern, and plus before minus. The calls do not overlap, but may
// come from any goroutine, and a hit is valid only during its call.
func (s *Searcher) Locate(records Records, emit func(*Hit) error) error {
	l := &locator{Searcher: s, emitter: &emitter{query: &s.query, emit: emit, lastEnds: map[int]int64{}}}
	l.relay = newRelay(s.query.Goroutines, l.emitter)
	err := l.addAll(records)
	return cmp.Or(l.relay.finish(), err)
}

// A locator gathers short records into batches, and streams long ones.
type locator struct {
	*Searcher
	emitter *emitter
	relay   *relay
	count   int64
}

func (l *locator) addAll(records Records) error {
	for r, err := range records {
		if err == nil && r.Kind != input.Empty {
			err = l.add(r)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (l *locator) add(r *input.Record) (err error) {
	l.count++
	t := target{number: l.count, kind: r.Kind, length: math.MaxInt64}
	if t.plan, err = l.planFor(r); err != nil {
		return err
	}
	b, err := l.relay.open()
	if err != nil {
		return err
	}
	t.id = b.keep(r.ID)
	start := len(b.symbols)
	readErr := b.readUpTo(r, l.longLen(t.plan))
	head := b.symbols[start:]
	if readErr == nil {
		// Nothing else is read meanwhile, so head and id outlast their batch.
		if err := l.relay.finish(); err != nil {
			return err
		}
		return l.streamLong(t, head, r)
	}

	if t.matcher, err = t.plan.oneCore(); err != nil {
		return err
	}
	isWhole := errors.Is(readErr, io.EOF)
	if t.length = int64(len(head)); isWhole {
		b.symbols = l.query.appendWrap(b.symbols, head, t.plan.reach)
	}
	if b.entries = append(b.entries, entry{t, start, len(b.symbols)}); !isWhole {
		return readErr
	}
	if b.symbols = l.query.appendGap(b.symbols); b.isFull() {
		l.relay.submit()
	}
	return nil
}

// longLen returns the length from which a record is streamed. Every goroutine may
// hold one just shorter.
func (l *locator) longLen(p *plan) int {
	const most, inAll = 1 << 20, 16 << 20
	return max(min(most, inAll/l.query.Goroutines), p.reach+1)
}
