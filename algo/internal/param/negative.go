package param

import "fmt"

// A Unit is what k counts.
type Unit string

// The units of the matchers.
const (
	Mismatches Unit = "mismatches"
	Edits      Unit = "edits"
	Errors     Unit = "errors"
)

// Negative is the error for k, which is negative.
func (u Unit) Negative(k int) error { return negativeError{u, k} }

// A negativeError is made without a call, so that a function which checks k and returns
// an iterator can be inlined, and a loop over that need not allocate.
type negativeError struct {
	unit Unit
	k    int
}

func (e negativeError) Error() string {
	return fmt.Sprintf("the number of %s, %d, is negative", e.unit, e.k)
}

// PanicIfNegative panics if k is negative, for functions that cannot return an error.
func (u Unit) PanicIfNegative(k int) {
	if k < 0 {
		panic(u.Negative(k))
	}
}
