package hamming

import (
	"sync"

	"github.com/kangaroo/kangaroo/bitpack"
	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

// A workspace is the scratch memory of one goroutine.
type workspace struct {
	// The block that a segment has loaded: in byte lanes, or bit-sliced.
	shifts             int
	probed, classified []byte
	counts             []uint8
	planes             bitpack.Planes

	tuner       tuner
	commonTuner commonTuner
	within      bitpack.Bits
	distances   []uint32
	hits        []chunkHit

	// What the patterns of a set share.
	setPlanes bitpack.Planes
	setTuner  tuner
	setHits   []setHit
	sorter    hitSorter
	padded    []byte
	index     indexScratch
	joined    []byte
	ends      []uint32
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

func borrowWorkspace() *workspace { return workspaces.Get().(*workspace) }

func (w *workspace) release() {
	w.probed = nil // may be the caller's text
	workspaces.Put(w)
}

// markWithin sets w.within to the shifts whose distance is at most limit.
func (w *workspace) markWithin(kernelSet kernels.Set, distances []uint32, limit int) {
	w.within = w.within.Resize(len(distances))
	kernelSet.AtMost(w.within, distances, uint32(limit))
}

// maxGoroutines bounds the memory of results that wait to be yielded in order.
const maxGoroutines = 256

// jobShifts returns how many shifts a goroutine takes at a time: enough to be
// worth handing over, and few enough that all stay busy.
func (s *settings) jobShifts(shifts, chunk int) int {
	if s.Goroutines == 1 || shifts <= 2*blockShifts {
		return shifts
	}
	return chunk * min(numeric.CeilDiv(shifts/2/s.Goroutines, chunk), numeric.CeilDiv(16*blockShifts, chunk))
}
