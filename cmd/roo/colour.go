package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/kangaroo/kangaroo/cmd/internal/cli"
	"github.com/kangaroo/kangaroo/cmd/internal/terminal"
)

// A colourMode is the value of --color.
type colourMode uint8

const (
	colourAuto colourMode = iota
	colourAlways
	colourNever
)

func (m *colourMode) addTo(cmd *cobra.Command) {
	cli.AddChoice(cmd, m, "color", "", "`WHEN` to use colour, by default on a terminal", map[string]colourMode{
		"auto": colourAuto, "always": colourAlways, "never": colourNever,
	})
}

func (m colourMode) appliesTo(w io.Writer) bool {
	return m == colourAlways || m == colourAuto && terminal.WantsColour(w)
}
