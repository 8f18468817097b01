package plot

import (
	"fmt"
	"io"
)

// Draw writes the picture.
func (p *Profile) Draw(w io.Writer, format Format) error {
	c, err := newChart(format)
	if err != nil {
		return err
	}
	if p.IsEmpty() {
		c.drawNotice("The pattern fits into no record.")
		return c.encode(w)
	}
	rangeMeaning := ""
	if p.binWidth > 1 {
		rangeMeaning = "range in each " + grouped(p.binWidth) + " positions"
	}
	title := fmt.Sprintf("Mismatches of %s along %s", label(p.pattern, 45), recordsLabel(p.records[0].id, p.count))
	c.drawTitle(title, rangeMeaning, "best hits (distance at start)")

	columns, most := make([]column, len(p.bins)), uint32(0)
	for i, b := range p.bins {
		first := int64(i) * p.binWidth
		columns[i] = column{p.x(float64(first)), p.x(float64(first + b.shifts)), float64(b.least), float64(b.sum) / float64(b.shifts), float64(b.most)}
		most = max(most, b.most)
	}
	c.drawVerticalAxis(int64(most), "")
	p.drawPositionAxis(c)
	c.drawColumns(columns)
	c.drawCallouts(p.callouts())
	return c.encode(w)
}

func (p *Profile) x(shift float64) float64 {
	return frameLeft + (frameRight-frameLeft)*shift/float64(p.shifts)
}

func (p *Profile) drawPositionAxis(c *chart) {
	caption := "start"
	if p.count > 1 {
		caption = "records, end to end"
	}
	c.drawHorizontalAxis(caption)
	if p.count == 1 || p.count > maxRecords {
		step := tickStep(p.shifts, 8)
		for start := step; start <= p.shifts; start += step {
			x := p.x(float64(start) - 0.5)
			c.drawTick(x)
			c.drawTickLabel(x, grouped(start))
		}
		return
	}
	for i, r := range p.records {
		from, to := p.x(float64(r.first)), frameRight
		if i+1 < len(p.records) {
			to = p.x(float64(p.records[i+1].first))
		}
		c.fill(gridColour, rectangle(from-0.5, frameTop, from+0.5, frameBottom))
		c.drawTick(from)
		if room := int((to - from) / runeWidth); room >= min(len(r.id), 5) && room > 0 {
			c.drawTickLabel((from+to)/2, label(r.id, room))
		}
	}
}

func (p *Profile) callouts() (callouts []callout) {
	for _, m := range p.best {
		place := grouped(m.shift - m.first + 1)
		if p.count > 1 {
			place = label(m.id, 20) + ":" + place
		}
		callouts = append(callouts, callout{p.x(float64(m.shift) + 0.5), float64(m.distance), fmt.Sprintf("%d at %s", m.distance, place)})
	}
	return callouts
}
