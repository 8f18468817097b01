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
	_ = unix.Madvise(data, unix.MADV_RANDOM) // reading ahead would fetch what sampling skips
	return data, func() error { return unix.Munmap(data) }
}
