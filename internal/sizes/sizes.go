// Package sizes holds the arithmetic of lengths and scratch buffers.
package sizes

// CeilDiv returns n/d, rounded up, for n >= 0.
func CeilDiv(n, d int) int { return (n + d - 1) / d }

// RoundUp returns the least multiple of d that is at least n, for n >= 0.
func RoundUp(n, d int) int { return CeilDiv(n, d) * d }

// Resize returns a slice of n elements with arbitrary contents, in the memory of
// s if that is large enough.
func Resize[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n)
	}
	return s[:n]
}
