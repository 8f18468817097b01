package main

import (
	"fmt"
	"html"
	"io"
	"math"
	"strconv"

	"github.com/kangaroo/kangaroo/algo/hamming"
	"github.com/kangaroo/kangaroo/dispatch"
)

var colours = [...]string{
	hamming.Lanes: "#a6cee3", hamming.BitSliced: "#b2df8a", hamming.Transform: "#fdbf6f", hamming.Pairs: "#cab2d6", hamming.Sumset: "#fb9a99",
}

func draw(w io.Writer, alphabets []alphabet, logLengths []int, grid [][]cell) {
	const left, top, width, height = 120, 80, 76, 40
	text := func(x, y int, anchor, content string) {
		fmt.Fprintf(w, "<text x=\"%d\" y=\"%d\" text-anchor=\"%s\">%s</text>\n", x, y, anchor, html.EscapeString(content))
	}
	box := func(x, y, boxWidth, boxHeight int, colour string) {
		fmt.Fprintf(w, "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"%s\" stroke=\"white\"/>\n", x, y, boxWidth, boxHeight, colour)
	}
	right, bottom := left+width*len(logLengths)+10, top+height*len(alphabets)
	fmt.Fprintf(w, "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" font-family=\"sans-serif\" font-size=\"13\">\n", right, bottom+44)
	box(0, 0, right, bottom+44, "white")
	tier, _ := dispatch.Resolve(dispatch.Auto) // compiling the patterns has shown that it works
	text(10, 20, "start", fmt.Sprintf("All Hamming distances on one core of %s, %v. Colour: the fastest forced engine.", dispatch.CPU(), tier))
	text(10, 38, "start", "Numbers: the planner's nanoseconds a shift, and its time over that engine's.")
	text(left-8, top-8, "end", "symbols")
	for column, logLength := range logLengths {
		text(left+column*width+width/2, top-8, "middle", fmt.Sprint("m=2^", logLength))
	}
	for row, a := range alphabets {
		y := top + row*height
		text(left-8, y+25, "end", a.String())
		for column, c := range grid[row] {
			x := left + column*width
			box(x, y, width, height, colours[c.winner])
			text(x+width/2, y+17, "middle", strconv.FormatFloat(c.auto, 'f', max(2-int(math.Log10(c.auto)), 0), 64))
			text(x+width/2, y+33, "middle", fmt.Sprintf("%.2f×", c.auto/c.best))
		}
	}
	for engine := hamming.Lanes; engine <= hamming.Sumset; engine++ {
		x := left + 130*int(engine-hamming.Lanes)
		box(x, bottom+14, 18, 18, colours[engine])
		text(x+24, bottom+28, "start", engine.String())
	}
	fmt.Fprintln(w, "</svg>")
}
