// Package engine spells the Engine of every package in the same way.
package engine

import "fmt"

// Name returns the name of e, given those of all the engines in order.
func Name[E ~uint8](e E, names ...string) string {
	if int(e) >= len(names) {
		return fmt.Sprintf("Engine(%d)", uint8(e))
	}
	return names[e]
}
