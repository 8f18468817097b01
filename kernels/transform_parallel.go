package kernels

import (
	"runtime"
	"runtime/metrics"
	"unsafe"

	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/internal/parallel"
)

const (
	// The least shares of a slice that repay waking a core: about 200 µs of work.
	transformShareBytes = 1 << 20
	productShareBytes   = 4 << 20
	// jobBytes is how much of a slice a goroutine takes at a time.
	jobBytes = 64 << 10
)

// Parallel returns a Transform with the tables of t, whose methods share a long slice
// among up to so many goroutines. They allocate when they do. Results are the same.
func (t *Transform[T]) Parallel(goroutines int) *Transform[T] {
	if max(goroutines, 1) == max(t.goroutines, 1) {
		return t
	}
	shared := *t
	shared.goroutines = goroutines
	return &shared
}

// goroutinesFor returns how many may share some slices, of the first one's length.
func (t *Transform[T]) goroutinesFor(shareBytes int, operands ...[]T) int {
	if t.goroutines <= 1 {
		return 1
	}
	goroutines := min(t.goroutines, len(operands[0])/(shareBytes/wordSize[T]()))
	for _, operand := range operands {
		if goroutines > 1 && mayBeOnStack(operand) {
			return 1
		}
	}
	return goroutines
}

// mayBeOnStack is false only if a is not on this goroutine's stack, which can move and so
// must not be shared. A long array is there only if it is a parameter or a result. It then
// lies above this frame, by no more than all stacks take together.
//
//go:noinline
func mayBeOnStack[T Element](a []T) bool {
	stacks := []metrics.Sample{{Name: "/memory/classes/heap/stacks:bytes"}}
	metrics.Read(stacks)
	var local byte
	here, last := uintptr(unsafe.Pointer(&local)), uintptr(unsafe.Pointer(&a[len(a)-1]))
	return last > here && uint64(last-here) <= stacks[0].Value.Uint64()
}

// onHeap returns a, which must be there, out of sight of escape analysis. Otherwise every
// slice given to a Transform would count as shared between goroutines, and a caller's
// small arrays would be allocated.
func onHeap[T Element](a []T) []T {
	address := uintptr(unsafe.Pointer(unsafe.SliceData(a)))
	hidden := unsafe.Slice(*(**T)(unsafe.Pointer(&address)), len(a))
	runtime.KeepAlive(a)
	return hidden
}

// independentBlocks returns how many blocks a transform is split into, level by level,
// before each goroutine takes whole ones: enough to divide them about evenly.
func independentBlocks(goroutines int) int {
	blocks := 4
	for blocks%goroutines != 0 && blocks < 4*goroutines {
		blocks *= 4
	}
	return blocks
}

// eachColumns cuts a into blocks, and has work do ranges of the columns of their quarters.
func eachColumns[T Element](a []T, blocks, goroutines int, work func(block []T, i, from, to int)) {
	size, width := len(a)/blocks, jobBytes/4/wordSize[T]()
	ranges := size / 4 / width
	parallel.Each(blocks*ranges, goroutines, func(job int) {
		i, from := job/ranges, job%ranges*width
		work(a[i*size:][:size], i, from, from+width)
	})
}

func (t *tree[T]) descendInParallel(a []T, node, goroutines int) {
	last := independentBlocks(goroutines)
	for blocks := 1; blocks < last; blocks *= 4 {
		eachColumns(a, blocks, goroutines, func(block []T, i, from, to int) {
			t.splitColumns(block, node*blocks+i, from, to, blocks == 1)
		})
	}
	size := len(a) / last
	parallel.Each(last, goroutines, func(i int) { t.descend(a[i*size:][:size], node*last+i, false) })
}

func (t *tree[T]) ascendInParallel(a []T, node int, scale T, goroutines int) {
	last := independentBlocks(goroutines)
	size := len(a) / last
	parallel.Each(last, goroutines, func(i int) { t.ascend(a[i*size:][:size], node*last+i, 0) })
	for blocks := last / 4; blocks > 1; blocks /= 4 {
		eachColumns(a, blocks, goroutines, func(block []T, i, from, to int) { t.joinColumns(block, node*blocks+i, from, to, 0) })
	}
	eachColumns(a, 1, goroutines, func(_ []T, _, from, to int) { t.joinColumns(a, node, from, to, scale) })
}

func (t *Transform[T]) multiplyInParallel(dst, a, b []T, add bool, goroutines int) {
	size := jobBytes / wordSize[T]()
	parallel.Each(numeric.CeilDiv(len(dst), size), goroutines, func(job int) {
		from := job * size
		t.multiplyTiles(dst[from:min(from+size, len(dst))], a[from:], b[from:], add)
	})
}
