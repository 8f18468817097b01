package split

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/kangaroo/kangaroo/cmd/internal/input"
	"github.com/kangaroo/kangaroo/cmd/internal/locate"
)

// A Searcher searches parts, one at a time.
//
// A part that ends within a record also searches the overlap: the next few symbols. The
// hits that end in the overlap are its own, and the next part leaves them out.
//
// With edits, a hit is the last of a run of ends of equal cost that began with a fall, and
// the run may have any length. A search takes the end of its text for a rise, so its hits
// at that end are its whole state there. They belong to the next part, which has the right
// state if a search of the overlap alone has the same hits at its end.
type Searcher struct {
	searcher  *locate.Searcher
	opts      input.Options
	overlap   int // 0 if records must stay whole
	hasEdits  bool
	lookahead int // how many bytes decide a cut
}

// NewSearcher needs the searcher of q.
func NewSearcher(searcher *locate.Searcher, q *locate.Query, opts input.Options) *Searcher {
	// The margin outlasts most runs of equal cost, and the symbols that decide a record's kind.
	const margin, lookahead = 4096, 256 << 10
	s := &Searcher{searcher: searcher, opts: opts, hasEdits: q.Edits && q.K > 0, lookahead: lookahead}
	if longest, ok := q.Locality(); ok {
		s.overlap = longest + margin
	}
	return s
}

// A Summary is what [Join] needs to know of a part that has been searched.
type Summary struct {
	Range
	Covered Range  // the bytes that it decoded, which for bgzip are whole blocks
	Problem string // why it has no result, if it has none

	HeadKind input.Kind // that it took for the record it starts in, or Auto if that made no difference
	HasStart bool       // a record starts in it
	Open     Record     // the one that it ends in; without a start, only the part's share of the length
}

// A Record is as much of one as lies before a cut.
type Record struct {
	ID     []byte
	Kind   input.Kind
	Length int64
}

// Search reads a part from file, which stands at the start of its range and goes on past the
// end. The hits that it hands emit are to be used only if [Join] succeeds, through [Record.Place].
func (s *Searcher) Search(p Part, file io.Reader, emit func(*locate.Hit) error) Summary {
	t := &text{source: newSource(p, file), cutsRecords: s.overlap > 0 && p.Format == input.FASTA}
	t.in = bufio.NewReaderSize(t.source, s.lookahead)
	var (
		summary Summary
		err     error
	)
	switch {
	case !t.start():
	case t.cutsRecords:
		summary, err = (&cutSearch{Searcher: s, text: t, emit: emit}).run()
	default:
		err = s.searcher.Locate(input.RecordsInPart(p.Name, t, p.Format, s.opts), emit)
	}
	if t.hasFailed() {
		err = t.err
	}
	if err != nil {
		summary.Problem = err.Error()
	}
	summary.Range, summary.Covered = p.Range, t.covered
	return summary
}

// A cutSearch is the search of a part of FASTA that may start and end within records.
type cutSearch struct {
	*Searcher
	text *text
	emit func(*locate.Hit) error

	next []byte    // the overlap, or as much of it as the record has
	tail io.Reader // what the parser gets after the text

	head, open, last parsed
	latest           Hits // that have the same end, and may turn out to be the next part's
	latestAt         struct{ record, end int64 }
}

// parsed describes a record that has been searched.
type parsed struct {
	Record
	number int64
}

// endID names an empty record that follows the overlap. It goes missing if a cut
// within a line was in a header or a comment.
const endID = "\x7f"

func (c *cutSearch) continues() bool { return c.text.part.Start > 0 }

func (c *cutSearch) run() (summary Summary, err error) {
	var in io.Reader = c
	if c.continues() {
		in = io.MultiReader(strings.NewReader(">\n"), c)
	}
	if err := c.searcher.Locate(c.watch(input.RecordsInPart(c.text.part.Name, in, input.FASTA, c.opts)), c.add); err != nil {
		return summary, err
	}
	switch {
	case len(c.next) == 0:
		c.open = c.last
	case string(c.last.ID) != endID:
		return summary, errors.New("a cut fell in a long header or comment")
	}
	if c.hasEdits && len(c.next) == c.overlap {
		err = c.handOver()
	}
	summary.HasStart, summary.Open = !c.continues() || c.open.number > 1, c.open.Record
	summary.Open.Length -= int64(len(c.next))
	if c.continues() && c.head.Length >= int64(c.overlap) {
		summary.HeadKind = c.head.Kind
	}
	return summary, cmp.Or(err, c.flush())
}

// Read reads the text, and then the overlap.
func (c *cutSearch) Read(p []byte) (n int, err error) {
	if c.tail == nil {
		n, err = c.text.Read(p)
		if !errors.Is(err, io.EOF) {
			return n, err
		}
		return n, c.readOverlap()
	}
	return c.tail.Read(p)
}

func (c *cutSearch) readOverlap() error {
	c.tail = strings.NewReader("")
	if first, _ := c.text.in.Peek(1); c.text.isMidLine && (first[0] > unicode.MaxASCII || !unicode.IsLetter(rune(first[0]))) {
		return errors.New("a cut within a line came before a symbol that is no letter")
	}
	for r, err := range input.RecordsInPart(c.text.part.Name, io.MultiReader(strings.NewReader(">\n"), c.text.in), input.FASTA, c.opts) {
		if err == nil {
			c.next, err = io.ReadAll(io.LimitReader(r, int64(c.overlap)))
		}
		if len(c.next) > 0 {
			c.tail = strings.NewReader(string(c.next) + ">" + endID)
		}
		return err
	}
	return nil
}

// watch notes the first record and the last two. Runs of blocks never take those.
func (c *cutSearch) watch(records locate.Records) locate.Records {
	return func(yield func(*input.Record, error) bool) {
		for r, err := range records {
			if err != nil {
				yield(nil, err)
				return
			}
			number, _ := r.Progress()
			if number == 1 && c.continues() && r.Kind != input.Empty {
				r.Kind, r.Doubt = c.text.part.Kind, 0
			}
			if !yield(r, nil) {
				return
			}
			_, length := r.Progress()
			c.open, c.last = c.last, parsed{Record{append(c.open.ID[:0], r.ID...), r.Kind, length}, number}
			if number == 1 {
				c.head.Kind, c.head.Length = r.Kind, length
			}
		}
	}
}

// add marks a hit in the record that the part starts in with the number 0.
func (c *cutSearch) add(found *locate.Hit) error {
	h := found
	if c.continues() && h.Record == 1 {
		if h.End < int64(c.overlap) || h.End == int64(c.overlap) && !c.hasEdits {
			return nil
		}
		marked := *h
		marked.Record, h = 0, &marked
	}
	if !c.hasEdits {
		return c.emit(h)
	}
	if found.Record != c.latestAt.record || found.End != c.latestAt.end {
		if err := c.flush(); err != nil {
			return err
		}
	}
	c.latest, c.latestAt.record, c.latestAt.end = c.latest.Append(h), found.Record, found.End
	return nil
}

func (c *cutSearch) flush() error {
	hits := c.latest
	c.latest = hits[:0]
	return hits.Each(c.text.part.Name, c.emit)
}

// handOver drops the hits at the end of the overlap, and checks that the next part has them too.
func (c *cutSearch) handOver() error {
	var ours, theirs []string
	note := func(states *[]string, end int64) func(*locate.Hit) error {
		return func(h *locate.Hit) error {
			if h.End == end {
				*states = append(*states, string(h.Strand)+string(h.Pattern.Symbols))
			}
			return nil
		}
	}
	name, opts := c.text.part.Name, c.opts
	if c.latestAt.record == c.open.number && c.latestAt.end == c.open.Length {
		_ = c.latest.Each(name, note(&ours, c.open.Length)) // note cannot fail.
		c.latest = nil
	}
	opts.Kind = c.open.Kind
	overlap := input.RecordsInPart(name, bytes.NewReader(slices.Concat([]byte(">\n"), c.next)), input.FASTA, opts)
	if err := c.searcher.Locate(overlap, note(&theirs, int64(len(c.next)))); err != nil {
		return err
	}
	if !slices.Equal(ours, theirs) {
		return errors.New("a cut fell in a long repeat that nearly matches")
	}
	return nil
}
