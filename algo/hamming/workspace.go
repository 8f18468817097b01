package hamming

import (
	"sync"

	"github.com/kangaroo/kangaroo/bitpack"
	"github.com/kangaroo/kangaroo/internal/sizes"
)

// A workspace is the scratch memory of one goroutine.
type workspace struct {
	// The block that a byte-lane stretch has loaded.
	shifts             int
	probed, classified []byte
	counts             []uint8
	// The block that a bit-sliced stretch has loaded.
	planes bitpack.Planes

	within    bitpack.Bits
	distances []uint32
	hits      []blockHit
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

func borrowWorkspace() *workspace { return workspaces.Get().(*workspace) }

func (w *workspace) release() {
	w.probed = nil // may be the caller's text
	workspaces.Put(w)
}

// maxGoroutines bounds the memory of results that wait for their turn.
const maxGoroutines = 256

// jobShifts returns how many shifts a goroutine takes at a time: enough to be
// worth handing over, and few enough that all stay busy.
func (p *Pattern) jobShifts(shifts int) int {
	return blockShifts * min(sizes.CeilDiv(shifts, 2*p.goroutines*blockShifts), 16)
}

// inParallel reports whether so many shifts are worth starting goroutines for.
func (p *Pattern) inParallel(shifts int) bool { return p.goroutines > 1 && shifts > 2*blockShifts }
