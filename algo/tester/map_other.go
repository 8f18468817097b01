//go:build !unix

package tester

import "os"

func mapFile(*os.File, int64) (data []byte, unmap func() error) { return nil, nil }

func advise([]byte, bool) {}
