//go:build !race

package race

// Enabled reports a build with the race detector.
const Enabled = false

// Read notes that a slice is read.
func Read[T any]([]T) {}

// Write notes that a slice is written.
func Write[T any]([]T) {}
