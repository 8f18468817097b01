// Package cli holds the flags and messages that roo and roo-beam share.
package cli

import (
	"fmt"
	"io"
	"strings"

	"github.com/kangaroo/kangaroo/cmd/internal/terminal"
)

// Program starts each message.
var Program = "roo"

// Warn writes one line, in which no file's name can control the terminal.
func Warn(stderr io.Writer, message string) {
	lines := strings.FieldsFunc(message, func(r rune) bool { return r == '\n' || r == '\r' || r == '\t' })
	fmt.Fprintln(stderr, Program+":", terminal.Escape(strings.Join(lines, " ")))
}
