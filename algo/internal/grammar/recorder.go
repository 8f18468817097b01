package grammar

import (
	"cmp"
	"slices"

	"github.com/kangaroo/kangaroo/internal/stream"
)

// ruleSize is about how many bytes a rule takes, beside its leaf.
const ruleSize = 100

// A Recorder is a Decomposer that can keep blocks, even though a block is known
// only at its end. One more parser, without cuts, makes a grammar of the text in
// segments, and those that no cutter's open block reaches back to are forgotten.
type Recorder struct {
	cutting     *Decomposer // of all the text, or nil if there are no cutters
	decomposer  *Decomposer // of what is not omitted
	omitted     int64       // how many bytes are yet to be
	parser      *parser
	blockStarts []int64 // the start of each cutter's open block
	kept        []Block

	text     stream.Block // the bytes at hand
	known    map[uint64]*rule
	pinned   map[uint64]*rule // of the symbols that wait in the parsers
	size     int              // of the rules that the open segment has added
	added    []uint64
	segments []segment // those kept, and then from passed on those that may yet be
	passed   int
}

// A segment ends when it has added enough rules, so a repetitive one can be long.
type segment struct {
	*rule
	start int64
	added []uint64 // what it has made known
}

func (s segment) overlaps(b Block) bool { return s.start < b.End() && b.Start < s.start+s.length }

// NewRecorder starts on a text.
func (s *Scheme) NewRecorder(cutters []Cutter) *Recorder {
	r := &Recorder{blockStarts: make([]int64, len(cutters)), known: map[uint64]*rule{}}
	watched := slices.Clone(cutters)
	for i, c := range cutters {
		watched[i].Found = func(b Block) {
			r.blockStarts[i] = b.End()
			c.Found(b)
		}
	}
	if len(cutters) > 0 {
		r.cutting = s.NewDecomposer(watched)
	}
	r.decomposer, r.parser = s.NewDecomposer(nil), s.newParser(s.shape.Shared, r.endSegment)
	r.decomposer.upper = append(r.decomposer.upper, r.parser)
	r.decomposer.shared.recorder, r.parser.recorder = r, r
	return r
}

// Keep asks for a block that is being found, or for any substring before the text has begun.
func (r *Recorder) Keep(b Block) { r.kept = append(r.kept, b) }

// Omit says that the next bytes, of which none is omitted yet, are to be known only by an ID.
// They will match nothing but the same place in an omitted text with that ID.
func (r *Recorder) Omit(id uint64, length int64) {
	r.decomposer.Finish()
	r.segments = append(r.segments, segment{rule: &rule{id: id, length: length}, start: r.decomposer.length})
	r.decomposer.length += length
	r.omitted, r.text = length, stream.Block{Offset: r.decomposer.length}
}

// Add takes the next bytes of the text.
func (r *Recorder) Add(data []byte) {
	if r.cutting != nil {
		r.cutting.Add(data)
	}
	omitted := min(r.omitted, int64(len(data)))
	r.omitted -= omitted
	if omitted < int64(len(data)) {
		r.parse(data[omitted:])
	}
	r.evictSegments()
}

func (r *Recorder) parse(data []byte) {
	r.text.Data = data
	r.decomposer.Add(data)
	r.pin()
	if r.size >= r.parser.shape.SegmentSize {
		r.parser.bottom.finish()
	}
	r.text = stream.Block{Offset: r.decomposer.length}
}

// Finish ends the text, and returns the blocks that were kept, by their IDs.
func (r *Recorder) Finish() map[uint64]Text {
	if r.cutting != nil {
		r.cutting.Finish()
	}
	r.decomposer.Finish()
	texts := make(map[uint64]Text)
	for _, b := range r.kept {
		text := Text{root: &rule{}, length: b.Len}
		for _, s := range r.segments {
			if s.overlaps(b) {
				text.skip = max(text.skip, b.Start-s.start)
				text.root.length, text.root.parts = text.root.length+s.length, append(text.root.parts, s.rule)
			}
		}
		texts[b.ID] = text
	}
	return texts
}

func (r *Recorder) endSegment(start int64, root []symbol) {
	s := segment{rule: r.ruleOf(start, root[0]), start: start}
	s.added, r.added, r.size = r.added, nil, 0
	r.segments = append(r.segments, s)
}

func (r *Recorder) evictSegments() {
	for r.passed < len(r.segments) && len(r.blockStarts) > 0 {
		s := &r.segments[r.passed]
		if s.start+s.length > slices.Min(r.blockStarts) {
			return
		}
		for _, id := range s.added {
			delete(r.known, id)
		}
		s.added = nil
		if slices.ContainsFunc(r.kept, s.overlaps) {
			r.passed++
		} else {
			r.segments = slices.Delete(r.segments, r.passed, r.passed+1)
		}
	}
}

// record makes the rules that some groups need. A rule for every symbol would take
// many times the memory of the text, so a short one has none while its bytes are at
// hand, and becomes a leaf if a longer one needs it.
func (r *Recorder) record(start int64, groups []symbol, members []run) {
	for _, g := range groups {
		if !r.canBeLeaf(start, g) && r.find(g.id) == nil {
			first, _ := slices.BinarySearchFunc(members, start+1, func(m run, end int64) int { return cmp.Compare(m.end, end) })
			joined := &rule{id: g.id, length: g.end - start}
			for i := first; start < g.end; i, start = i+1, members[i].end {
				joined.parts = append(joined.parts, r.ruleOfRun(start, members[i]))
			}
			r.addRule(joined)
		}
		start = g.end
	}
}

// pin holds a rule for every symbol that waits in a parser, before its bytes are gone.
func (r *Recorder) pin() {
	pinned := make(map[uint64]*rule, len(r.pinned))
	for _, p := range []*parser{r.decomposer.shared, r.parser} {
		for l := p.bottom; l != nil; l = l.above {
			start := l.start
			for _, m := range l.runs[:l.members] {
				pinned[m.id], start = r.ruleOfRun(start, m), m.end
			}
			for _, open := range l.runs[l.members:] {
				pinned[open.unit] = r.ruleOfUnit(open)
			}
		}
	}
	r.pinned = pinned
}

func (r *Recorder) canBeLeaf(start int64, s symbol) bool {
	return s.end-start <= r.parser.shape.LeafLen && start >= r.text.Offset
}

func (r *Recorder) find(id uint64) *rule {
	if known := r.known[id]; known != nil {
		return known
	}
	return r.pinned[id]
}

// ruleOf returns the rule of a symbol that has one or can be a leaf.
func (r *Recorder) ruleOf(start int64, s symbol) *rule {
	if known := r.find(s.id); known != nil {
		return known
	}
	return r.addRule(&rule{id: s.id, length: s.end - start, leaf: slices.Clone(r.text.Data[start-r.text.Offset : s.end-r.text.Offset])})
}

func (r *Recorder) ruleOfUnit(m run) *rule { return r.ruleOf(m.lastStart, symbol{m.unit, m.end}) }

func (r *Recorder) ruleOfRun(start int64, m run) *rule {
	if m.lastStart == start || r.canBeLeaf(start, m.symbol) || r.find(m.id) != nil {
		return r.ruleOf(start, m.symbol)
	}
	return r.addRule(&rule{id: m.id, length: m.end - start, parts: []*rule{r.ruleOfUnit(m)}})
}

func (r *Recorder) addRule(made *rule) *rule {
	r.known[made.id], r.added = made, append(r.added, made.id)
	r.size += ruleSize + len(made.leaf)
	return made
}
