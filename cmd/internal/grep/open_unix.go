//go:build unix

package grep

import (
	"errors"
	"os"
	"syscall"
)

// open is [os.Open] without its attempt to poll the file. That takes five more system
// calls, which is as many as the search of a small file does.
func open(path string) (*os.File, error) {
	for {
		fd, err := syscall.Open(path, syscall.O_RDONLY|syscall.O_CLOEXEC, 0)
		if err == nil {
			return os.NewFile(uintptr(fd), path), nil
		}
		if !errors.Is(err, syscall.EINTR) {
			return nil, err
		}
	}
}
