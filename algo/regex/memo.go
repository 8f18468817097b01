package regex

import (
	"encoding/binary"
	"maps"
	"math"
)

// A memo remembers the steps of the bit-parallel machine, so that one that has
// been taken before costs a single look-up: a deterministic automaton, built as
// the text asks for it. Its size is bounded, and it steps aside while the text
// keeps reaching new states.
type memo struct {
	machine
	*alphabet
	sets  []uint64 // of the machine, which are current only while the memo is bypassed
	width int      // of a state's row of moves

	state  int      // the start of the current row; the idle state's is 0
	moves  []uint32 // the next row, above costBits of cost+1; 0 if unknown
	states []uint64 // the sets of each row
	rows   map[string]int
	key    []byte

	taken    int   // steps since it was last emptied
	bypassed int64 // steps still to go
}

const (
	memoWords = 1 << 20
	costBits  = 8
	known     = 1 << (costBits - 1)
)

func newMemo(m machine, sets []uint64, al *alphabet) *memo {
	c := &memo{machine: m, alphabet: al, sets: sets, width: 2 * al.contexts * (al.classes - lineBreak), rows: map[string]int{}}
	if c.width > memoWords/64 { // too few states would fit
		c.width, c.bypassed = 1, math.MaxInt64
	}
	c.rowOfSets()
	return c
}

// restart forgets the text, but not the moves.
func (c *memo) restart() {
	clear(c.sets)
	c.state = 0
}

func (c *memo) idle() bool {
	if c.bypassed > 0 {
		return c.machine.idle()
	}
	return c.state == 0
}

func (c *memo) run(steps []step, at int64, starting bool, report func(end, start int64, cost int)) {
	half := 0
	if starting {
		half = c.width / 2
	}
	for i, s := range steps {
		if c.bypassed > 0 {
			c.machine.run(steps[i:], at, starting, report)
			if c.bypassed -= int64(len(steps) - i); c.bypassed <= 0 {
				c.state = c.rowOfSets()
			}
			return
		}
		input := half + int(s.class-lineBreak)*c.contexts + int(c.contextOf[s.context&63])
		move := c.moves[c.state+input]
		if move == 0 {
			move = c.learn(steps[i:i+1], starting, input)
		}
		if cost := move & (known - 1); cost > 0 {
			report(at, 0, int(cost-1))
		}
		c.state, at = int(move>>costBits), at+int64(s.size)
	}
	c.taken += len(steps)
}

// learn has the machine take one step from the current state.
func (c *memo) learn(one []step, starting bool, input int) uint32 {
	move := uint32(known)
	copy(c.sets, c.states[c.state/c.width*len(c.sets):])
	c.machine.run(one, 0, starting, func(_, _ int64, cost int) { move += uint32(cost + 1) })
	if len(c.moves)+4*len(c.states) > memoWords {
		c.empty()
		return move | uint32(c.rowOfSets())<<costBits
	}
	move |= uint32(c.rowOfSets()) << costBits
	c.moves[c.state+input] = move
	return move
}

// empty keeps only the idle state.
func (c *memo) empty() {
	const worthwhile = 32 // steps for each state
	if c.taken < worthwhile*len(c.rows) {
		c.bypassed = 8 * worthwhile * int64(len(c.rows))
	}
	maps.DeleteFunc(c.rows, func(_ string, row int) bool { return row != 0 })
	c.moves, c.states, c.taken = c.moves[:c.width], c.states[:len(c.sets)], 0
	clear(c.moves)
}

// rowOfSets returns the row of the machine's state.
func (c *memo) rowOfSets() int {
	c.key = c.key[:0]
	for _, word := range c.sets {
		c.key = binary.LittleEndian.AppendUint64(c.key, word)
	}
	row, ok := c.rows[string(c.key)]
	if !ok {
		row = len(c.moves)
		c.rows[string(c.key)], c.moves, c.states = row, append(c.moves, make([]uint32, c.width)...), append(c.states, c.sets...)
	}
	return row
}
