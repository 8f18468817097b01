//go:build !race

package race

// Read notes that a slice is read.
func Read[T any]([]T) {}

// Write notes that a slice is written.
func Write[T any]([]T) {}
