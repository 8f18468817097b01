//go:build !unix

package grep

import "os"

func open(path string) (*os.File, error) { return os.Open(path) }
