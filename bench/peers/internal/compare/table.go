package compare

import (
	"fmt"
	"strings"
)

// TableHeader is the top of the Markdown table that [Result.TableRow] continues.
const TableHeader = "| job | peer | peer's figure | ours | ratio |\n" +
	"|---|---|--:|--:|--:|"

// TableRow returns the result as a line of a Markdown table.
func (r Result) TableRow() string {
	cells := []string{r.Row.Name, r.PeerName, r.describe(r.Peer), r.describe(r.Ours), figure(r.Ratio()) + "×"}
	return "| " + strings.Join(cells, " | ") + " |"
}

// Summary returns our figure and the ratio, for a table with several results in a line.
func (r Result) Summary() string {
	return r.Row.Unit(r.Ours.Time, r.Work) + ", " + figure(r.Ratio()) + "×"
}

func (r Result) describe(s Score) string {
	speed := r.Row.Unit(s.Time, r.Work)
	if s.PeakMemory == 0 {
		return speed
	}
	return fmt.Sprintf("%s, %v", speed, s.PeakMemory)
}

// Missed describes the targets of the row that the result does not reach.
func (r Result) Missed() []string {
	var missed []string
	if r.Ratio() < r.Row.Target {
		missed = append(missed, fmt.Sprintf("%s: %s×, below the target of %.3g×", r.Row.Name, figure(r.Ratio()), r.Row.Target))
	}
	if r.Row.MemoryLimit > 0 && r.Ours.PeakMemory >= r.Row.MemoryLimit {
		missed = append(missed, fmt.Sprintf("%s: %v, not under the target of %v", r.Row.Name, r.Ours.PeakMemory, r.Row.MemoryLimit))
	}
	return missed
}
