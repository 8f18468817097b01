package numeric

import (
	"math/bits"
	"sync"
	"unsafe"

	"github.com/kangaroo/kangaroo/internal/hugepage"
)

// A Loan is to be returned once its slice is no longer in use.
type Loan struct{ words []uint64 }

// pools[i] holds buffers whose length has i bits, so that repeated calls neither
// allocate nor clear memory. The garbage collector takes back what stays unused.
var pools [bits.UintSize]sync.Pool

// Borrow returns n elements with arbitrary contents, aligned to a cache line.
func Borrow[T uint8 | uint16 | ~uint32 | ~uint64 | float64](n int) ([]T, *Loan) {
	const line = 8
	words := CeilDiv(n, 8/int(unsafe.Sizeof(T(0)))) + line
	loan, _ := pools[bits.Len(uint(words))].Get().(*Loan)
	if loan == nil || len(loan.words) < words {
		loan = &Loan{hugepage.Make[uint64](words)}
	}
	return unsafe.Slice((*T)(unsafe.Pointer(&AlignToLine(loan.words)[0])), n), loan
}

// Return gives the buffer back.
func (l *Loan) Return() { pools[bits.Len(uint(len(l.words)))].Put(l) }
