package kernels

import "testing"

type longArray [1 << 19]uint32

// A result stays on the stack, however long it is.
//
//go:noinline
func arrayOnStack(t *Transform[uint32], goroutines *int) (a longArray) {
	*goroutines = t.goroutinesFor(transformShareBytes, a[:])
	return a
}

func TestArraysOnTheStackAreNotShared(t *testing.T) {
	transform := &Transform[uint32]{goroutines: 2}
	var goroutines int
	arrayOnStack(transform, &goroutines)
	if goroutines != 1 {
		t.Errorf("%d goroutines share an array on the stack", goroutines)
	}
	// This one is longer than all stacks together.
	if got := transform.goroutinesFor(transformShareBytes, make([]uint32, 1<<24)); got != 2 {
		t.Errorf("%d goroutines share a slice on the heap", got)
	}
}
