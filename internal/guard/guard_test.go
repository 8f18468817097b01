//go:build unix

package guard

import (
	"runtime/debug"
	"testing"
	"unsafe"
)

func neighbour(s []byte, i int) *byte { return (*byte)(unsafe.Add(unsafe.Pointer(&s[0]), i)) }

func TestStrayAccessesAreCaught(t *testing.T) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	arena := NewArena(t)
	for atEnd, outside := range map[bool]int{false: -1, true: 3} {
		arena.Reset(Placement{AtEnd: atEnd})
		s := Clone(arena, []byte("abc"))
		func() {
			defer func() { _ = recover() }()
			t.Errorf("read %d at index %d without a fault", *neighbour(s, outside), outside)
		}()

		arena.Reset(Placement{AtEnd: atEnd, Gap: 1})
		s = Clone(arena, []byte("abc"))
		if !arena.Intact() {
			t.Error("fresh margins are not intact")
		}
		if *neighbour(s, outside) = 0; arena.Intact() {
			t.Errorf("a write at index %d went unseen", outside)
		}
	}
}
