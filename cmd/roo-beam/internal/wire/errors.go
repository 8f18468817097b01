package wire

import (
	"fmt"
	"regexp"
	"strconv"
)

// An error comes back from a worker as text, within pages about the plan that it was running.
var marked = regexp.MustCompile(`kangaroo: ("(?:[^"\\]|\\.)*")`)

// Mark lets [Cause] find err, which may be nil.
func Mark(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("kangaroo: %q", err.Error())
}

// Cause returns the message that was marked within the error of a job, or else all of it.
func Cause(err error) string {
	if found := marked.FindStringSubmatch(err.Error()); found != nil {
		if message, err := strconv.Unquote(found[1]); err == nil {
			return message
		}
	}
	return err.Error()
}
