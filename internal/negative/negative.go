// Package negative refuses a negative k in the same way for every matcher.
package negative

import "fmt"

// A Unit is what k counts.
type Unit string

// The units of the matchers.
const (
	Mismatches Unit = "mismatches"
	Edits      Unit = "edits"
	Errors     Unit = "errors"
)

// Err is the error for k, which is negative.
func (u Unit) Err(k int) error { return fmt.Errorf("the number of %s, %d, is negative", u, k) }

// Refuse panics if k is negative, for functions that cannot return an error.
func (u Unit) Refuse(k int) {
	if k < 0 {
		panic(u.Err(k))
	}
}
