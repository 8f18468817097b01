package plot

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
)

// A Divergence summarises the share of mismatches at each shift of some records, in
// fixed memory. Its axis of shifts is logarithmic, since units are short beside their
// repeats. The zero value is empty.
type Divergence struct {
	firstID string
	count   int64 // of the records
	bins    []shiftBin
	longest int // shift
}

// A shiftBin has the divergences, in per cent, of the shifts from first up to end.
type shiftBin struct {
	first, end       int
	least, most, sum float64
	count            int64
	best             int // the first shift with the least
	bestID           string
}

// A bin is so many times narrower than its first shift, which is about a pixel for a megabase.
const binRatio = 48

// Add takes the mismatches of a record of the given length, by shift from 0 on.
func (d *Divergence) Add(id []byte, distances []uint32, length int) {
	name := string(id)
	if d.count == 0 {
		d.firstID = name
	}
	d.count++
	d.longest = max(d.longest, len(distances)-1)
	for i, shift := 0, 1; shift < len(distances); i++ {
		if i == len(d.bins) {
			d.bins = append(d.bins, shiftBin{first: shift, end: shift + max(shift/binRatio, 1), least: math.Inf(1)})
		}
		b := &d.bins[i]
		for ; shift < min(b.end, len(distances)); shift++ {
			percent := 100 * float64(distances[shift]) / float64(length-shift)
			if percent < b.least {
				b.least, b.best, b.bestID = percent, shift, name
			}
			b.most, b.sum, b.count = max(b.most, percent), b.sum+percent, b.count+1
		}
	}
}

// Draw writes the picture.
func (d *Divergence) Draw(w io.Writer, format Format) error {
	c, err := newChart(format)
	if err != nil {
		return err
	}
	if len(d.bins) == 0 {
		c.drawNotice("No record has two symbols.")
		return c.encode(w)
	}
	c.drawTitle("Divergence of each shift of "+recordsLabel(d.firstID, d.count), "range", "best shifts")
	columns, most := make([]column, len(d.bins)), 0.0
	for i, b := range d.bins {
		columns[i] = column{d.x(float64(b.first) - 0.5), d.x(float64(min(b.end, d.longest+1)) - 0.5), b.least, b.sum / float64(b.count), b.most}
		most = max(most, b.most)
	}
	c.drawVerticalAxis(int64(math.Ceil(most)), "%")
	d.drawShiftAxis(c)
	c.drawColumns(columns)
	c.drawCallouts(d.callouts())
	return c.encode(w)
}

// x gives each shift the room from half below it to half above.
func (d *Divergence) x(shift float64) float64 {
	return frameLeft + (frameRight-frameLeft)*math.Log(2*shift)/math.Log(2*float64(d.longest)+1)
}

func (d *Divergence) drawShiftAxis(c *chart) {
	c.drawHorizontalAxis("shift")
	for power := int64(1); power <= int64(d.longest); power *= 10 {
		for digit := int64(1); digit < 10 && digit*power <= int64(d.longest); digit++ {
			x := d.x(float64(digit * power))
			c.drawTick(x)
			if digit == 1 || d.longest < 100_000 && (digit == 2 || digit == 5) {
				c.drawTickLabel(x, grouped(digit*power))
			}
		}
	}
}

// callouts marks the best shifts, of which no two are in one bin.
func (d *Divergence) callouts() (callouts []callout) {
	best := slices.SortedStableFunc(slices.Values(d.bins), func(a, b shiftBin) int { return cmp.Compare(a.least, b.least) })
	for _, b := range best[:min(len(best), maxMarks)] {
		text := grouped(int64(b.best))
		if d.count > 1 {
			text = fmt.Sprintf("%s in %s", text, label(b.bestID, 20))
		}
		callouts = append(callouts, callout{d.x(float64(b.best)), b.least, text})
	}
	return callouts
}
