package plot

import (
	"image/color"
	"slices"
)

// The frame of the data.
const frameLeft, frameRight, frameTop, frameBottom = 70.0, width - 40.0, 64.0, height - 56.0

var (
	background  = color.RGBA{0xff, 0xff, 0xff, 0xff}
	textColour  = color.RGBA{0x22, 0x28, 0x30, 0xff}
	axisColour  = color.RGBA{0x62, 0x6b, 0x76, 0xff}
	gridColour  = color.RGBA{0xe4, 0xe7, 0xeb, 0xff}
	rangeColour = color.RGBA{0x93, 0xba, 0xdd, 0xff}
	meanColour  = color.RGBA{0x14, 0x4a, 0x7c, 0xff}
	markColour  = color.RGBA{0xc8, 0x37, 0x1b, 0xff}
)

// A chart shows the range and the mean of some values in columns, and marks the least.
type chart struct {
	canvas
	top int64 // of the vertical axis
}

// A column is the values between two x coordinates.
type column struct{ from, to, least, mean, most float64 }

// A callout is a marked value, at an x coordinate.
type callout struct {
	x, value float64
	text     string
}

func newChart(format Format) (*chart, error) {
	canvas, err := format.newCanvas()
	if err != nil {
		return nil, err
	}
	canvas.fill(background, rectangle(0, 0, width, height))
	return &chart{canvas: canvas}, nil
}

// y leaves room below 0 for the label of a mark there.
func (c *chart) y(value float64) float64 {
	const zero = frameBottom - 28
	return zero - (zero-frameTop)*value/float64(c.top)
}

// drawNotice stands in for data that is not there.
func (c *chart) drawNotice(notice string) {
	c.text(textColour, point{width / 2, height / 2}, centre, notice)
}

// drawTitle adds a legend, which leaves out the range and the mean if the range has no meaning.
func (c *chart) drawTitle(title, rangeMeaning, markMeaning string) {
	c.text(textColour, point{frameLeft, 24}, left, title)
	x := frameLeft
	legend := func(colour color.RGBA, shape []point, meaning string) {
		c.fill(colour, shape)
		c.text(axisColour, point{x + 20, 46}, left, meaning)
		x += 45 + 0.75*textWidth(meaning) // lower case is narrow
	}
	if rangeMeaning != "" {
		legend(meanColour, rectangle(x, 41, x+14, 43), "mean")
		legend(rangeColour, rectangle(x, 36, x+14, 47), rangeMeaning)
	}
	legend(markColour, disc(point{x + 9, 42}, 4), markMeaning)
}

// drawVerticalAxis sets the scale, so it comes before the data.
func (c *chart) drawVerticalAxis(most int64, unit string) {
	most = max(most, 1)
	step := tickStep(most, 8)
	c.top = (most + step - 1) / step * step
	for value := int64(0); value <= c.top; value += step {
		y := c.y(float64(value))
		c.fill(gridColour, rectangle(frameLeft, y-0.5, frameRight, y+0.5))
		c.text(axisColour, point{frameLeft - 8, y + 4}, right, grouped(value)+unit)
	}
}

func (c *chart) drawHorizontalAxis(caption string) {
	c.fill(axisColour, rectangle(frameLeft, frameBottom, frameRight, frameBottom+1))
	c.text(axisColour, point{(frameLeft + frameRight) / 2, height - 14}, centre, caption)
}

func (c *chart) drawTick(x float64) {
	c.fill(axisColour, rectangle(x-0.5, frameBottom, x+0.5, frameBottom+5))
}

func (c *chart) drawTickLabel(x float64, text string) {
	c.text(axisColour, point{x, frameBottom + 20}, centre, text)
}

func (c *chart) drawColumns(columns []column) {
	if slices.ContainsFunc(columns, func(o column) bool { return o.least < o.most }) {
		c.fill(rangeColour, c.band(columns, func(o column) (float64, float64) { return o.most, o.least }))
	}
	c.fill(meanColour, c.band(columns, func(o column) (float64, float64) { return o.mean, o.mean }))
}

// band outlines a step for each column, thick enough to show where its bounds are equal.
func (c *chart) band(columns []column, bounds func(column) (upper, lower float64)) []point {
	var above, below []point
	for _, o := range columns {
		upper, lower := bounds(o)
		above = appendStep(above, o.from, o.to, c.y(upper)-1)
		below = appendStep(below, o.from, o.to, c.y(lower)+1)
	}
	slices.Reverse(below)
	return append(above, below...)
}

func appendStep(outline []point, from, to, y float64) []point {
	if last := len(outline) - 1; last >= 0 && outline[last].y == y {
		outline[last].x = to
		return outline
	}
	return append(outline, point{from, y}, point{to, y})
}

// drawCallouts labels the marks, in order, wherever no other label or mark is in the way.
func (c *chart) drawCallouts(callouts []callout) {
	type box struct {
		middle    point
		halfWidth float64
	}
	var taken []box
	isFree := func(b box) bool {
		return b.middle.y < frameBottom && !slices.ContainsFunc(taken, func(o box) bool {
			return max(b.middle.x-o.middle.x, o.middle.x-b.middle.x) < b.halfWidth+o.halfWidth &&
				max(b.middle.y-o.middle.y, o.middle.y-b.middle.y) < fontSize
		})
	}
	for _, m := range callouts {
		at := point{m.x, c.y(m.value)}
		c.fill(markColour, disc(at, 4))
		taken = append(taken, box{at, 5})
	}
	for i, m := range callouts {
		at, half := taken[i].middle, textWidth(m.text)/2
		x := min(max(at.x, frameLeft+half), width-half)
		for _, middle := range []point{{x, at.y + 15}, {at.x - half - 6, at.y}, {at.x + half + 6, at.y}, {x, at.y + 30}, {x, at.y + 45}, {x, at.y + 60}} {
			if b := (box{middle, half}); isFree(b) && middle.x >= frameLeft+half && middle.x <= width-half {
				c.fill(background, rectangle(middle.x-0.85*half, middle.y-7, middle.x+0.85*half, middle.y+7))
				c.text(markColour, point{middle.x, middle.y + 4}, centre, m.text)
				taken = append(taken, b)
				break
			}
		}
	}
}
