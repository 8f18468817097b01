package locator

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/kangaroo/kangaroo/bench/peers/internal/duel"
)

// A record is a line of a program's table, by column name.
type record map[string]string

// A site is what every program tells of a hit, in the words of roo locate.
type site struct{ sequence, pattern, strand, start, end, distance string }

// Agree returns an error unless the latest runs found the same sites, in any order.
func Agree(ours, peer *Search) error {
	want := peer.sites()
	if len(want) == 0 {
		return errors.New("the peer found nothing, so there is nothing to compare")
	}
	return duel.Agree(ours.sites(), want)
}

func (s *Search) sites() []site {
	var sites []site
	for r := range parseTable(s.Output()) {
		sites = append(sites, s.site(r))
	}
	slices.SortFunc(sites, func(a, b site) int { return strings.Compare(fmt.Sprint(a), fmt.Sprint(b)) })
	return sites
}

// parseTable reads tab-separated lines under a header, which fuzznuc repeats
// for each sequence. A record is valid until the next.
func parseTable(table string) iter.Seq[record] {
	header, body, _ := strings.Cut(table, "\n")
	columns := strings.Split(header, "\t")
	return func(yield func(record) bool) {
		r := record{}
		for line := range strings.SplitSeq(body, "\n") {
			if line == "" || line == header {
				continue
			}
			clear(r)
			cells := strings.Split(line, "\t")
			for i := range min(len(columns), len(cells)) {
				r[columns[i]] = cells[i]
			}
			if !yield(r) {
				return
			}
		}
	}
}

// Column returns a column of the latest run's table.
func (s *Search) Column(name string) (cells []string) {
	for r := range parseTable(s.Output()) {
		cells = append(cells, r[name])
	}
	return cells
}
