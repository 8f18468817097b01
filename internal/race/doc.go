// Package race tells the race detector of the accesses that assembly makes,
// which it cannot see. Without -race it compiles to nothing.
package race
