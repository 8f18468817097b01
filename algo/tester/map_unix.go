//go:build unix

package tester

import (
	"math"
	"os"

	"golang.org/x/sys/unix"
)

// mapFile returns nil if f cannot be mapped.
func mapFile(f *os.File, size int64) (data []byte, unmap func() error) {
	if size > math.MaxInt {
		return nil, nil
	}
	data, err := unix.Mmap(int(f.Fd()), 0, int(size), unix.PROT_READ, unix.MAP_SHARED)
	if err != nil {
		return nil, nil
	}
	advise(data, false)
	return data, func() error { return unix.Munmap(data) }
}

// advise turns reading ahead on or off: it would fetch what sampling skips.
func advise(data []byte, inOrder bool) {
	advice := unix.MADV_RANDOM
	if inOrder {
		advice = unix.MADV_SEQUENTIAL
	}
	_ = unix.Madvise(data, advice) // which affects only speed
}
