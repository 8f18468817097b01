package duel

import (
	"fmt"
	"strings"
)

// TableHeader is the top of the Markdown table that [Result.TableRow] continues.
const TableHeader = "| job | peer | peer's figure | ours | ratio | target | met |\n" +
	"|---|---|--:|--:|--:|--:|---|"

// TableRow returns the result as a line of a Markdown table.
func (r Result) TableRow() string {
	target, met := r.verdict()
	cells := []string{r.Row.Name, r.PeerName, r.describe(r.Peer), r.describe(r.Ours), figure(r.Ratio()) + "×", target, met}
	return "| " + strings.Join(cells, " | ") + " |"
}

func (r Result) describe(s Score) string {
	speed := r.Row.Unit(s.Time, r.Work)
	if s.PeakMemory == 0 {
		return speed
	}
	return fmt.Sprintf("%s, %v", speed, s.PeakMemory)
}

// verdict words the row's goals, and whether we reached them all.
func (r Result) verdict() (target, met string) {
	var goals []string
	reached := true
	if r.Row.Target > 0 {
		goals = append(goals, fmt.Sprintf("%.3g×", r.Row.Target))
		reached = r.Ratio() >= r.Row.Target
	}
	if r.Row.MemoryLimit > 0 {
		goals = append(goals, fmt.Sprintf("under %v", r.Row.MemoryLimit))
		reached = reached && r.Ours.PeakMemory < r.Row.MemoryLimit
	}
	switch {
	case len(goals) == 0:
		return "", ""
	case reached:
		return strings.Join(goals, ", "), "yes"
	}
	return strings.Join(goals, ", "), "**no**"
}
