// Package hyperscan calls Hyperscan's approximate matching, in block mode.
package hyperscan

// #cgo LDFLAGS: -lhs
// #include <stdlib.h>
// #include "scan.h"
import "C"

import (
	"fmt"
	"runtime"
	"strings"
	"unsafe"
)

// A Matcher is a pattern compiled for the host CPU, with its scratch space.
type Matcher struct {
	database *C.hs_database_t
	scratch  *C.hs_scratch_t
}

// CompileHamming returns the matcher for a literal with up to k mismatches.
func CompileHamming(literal []byte, k int) (*Matcher, error) {
	return compile(literal, &C.hs_expr_ext_t{flags: C.HS_EXT_FLAG_HAMMING_DISTANCE, hamming_distance: C.unsigned(k)})
}

// CompileEdit returns the matcher for a literal with up to k edits.
func CompileEdit(literal []byte, k int) (*Matcher, error) {
	return compile(literal, &C.hs_expr_ext_t{flags: C.HS_EXT_FLAG_EDIT_DISTANCE, edit_distance: C.unsigned(k)})
}

func compile(literal []byte, ext *C.hs_expr_ext_t) (*Matcher, error) {
	expression := C.CString(escape(literal))
	defer C.free(unsafe.Pointer(expression))
	var pinner runtime.Pinner // C reaches ext through a second pointer
	pinner.Pin(ext)
	defer pinner.Unpin()

	var (
		m       Matcher
		host    *C.hs_platform_info_t // nil means this CPU
		failure *C.hs_compile_error_t
	)
	status := C.hs_compile_ext_multi(&expression, nil, nil, &ext, 1, C.HS_MODE_BLOCK, host, &m.database, &failure) //nolint:gocritic // it objects to code that cgo writes
	if status != C.HS_SUCCESS {
		defer C.hs_free_compile_error(failure)
		return nil, fmt.Errorf("hyperscan: compiling %q: %s", literal, C.GoString(failure.message))
	}
	status = C.hs_alloc_scratch(m.database, &m.scratch) //nolint:gocritic // as above
	if status != C.HS_SUCCESS {
		m.Close()
		return nil, fmt.Errorf("hyperscan: allocating scratch space: error %d", status)
	}
	return &m, nil
}

func escape(literal []byte) string {
	var expression strings.Builder
	for _, b := range literal {
		fmt.Fprintf(&expression, `\x%02x`, b)
	}
	return expression.String()
}

// Ends returns the end of every match in text, which must be under 4 GiB.
// It reuses dst, and has to scan twice if that is too small.
func (m *Matcher) Ends(dst []int64, text []byte) ([]int64, error) {
	var count C.size_t
	status := C.scan_ends(m.database, m.scratch, (*C.char)(unsafe.Pointer(unsafe.SliceData(text))), C.unsigned(len(text)),
		(*C.int64_t)(unsafe.SliceData(dst)), C.size_t(cap(dst)), &count)
	if status != C.HS_SUCCESS {
		return nil, fmt.Errorf("hyperscan: scanning: error %d", status)
	}
	if int(count) > cap(dst) {
		return m.Ends(make([]int64, count), text)
	}
	return dst[:count], nil
}

// Close frees the matcher.
func (m *Matcher) Close() {
	C.hs_free_scratch(m.scratch)
	C.hs_free_database(m.database)
}
