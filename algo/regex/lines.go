package regex

import (
	"bytes"
	"iter"

	"github.com/kangaroo/kangaroo/algo/internal/param"
	"github.com/kangaroo/kangaroo/algo/match"
)

// MatchingLines yields each line that has a match within k, without its \n, and with
// the least cost of any match in it. Each line is a text of its own, whether or not
// [Options].Lines is set, and so is what follows the last \n, even if it is empty. It
// panics if k is negative.
func (p *Pattern) MatchingLines(text []byte, k int) iter.Seq[match.Hit] {
	param.Errors.PanicIfNegative(k)
	return func(yield func(match.Hit) bool) {
		line := match.Hit{End: -1}
		for at, cost := range p.byLines().Ends(text, k) {
			if int64(at) <= line.End {
				line.Distance = min(line.Distance, cost)
				continue
			}
			if line.End >= 0 && !yield(line) {
				return
			}
			line = match.Hit{Start: int64(bytes.LastIndexByte(text[:at], '\n') + 1), End: int64(len(text)), Distance: cost}
			if i := bytes.IndexByte(text[at:], '\n'); i >= 0 {
				line.End = int64(at + i)
			}
		}
		if line.End >= 0 {
			yield(line)
		}
	}
}
