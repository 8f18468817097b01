// Package grammar cuts a stream into blocks that have small run-length grammars,
// after Bhattacharya and Koucký, and compares texts without expanding them.
//
// The text is parsed level by level. Each level makes one symbol of every run of
// equal symbols, cuts before a few symbols that a hash picks, and joins the rest
// into groups. All three steps look only at close neighbours, so equal substrings
// are cut alike wherever they stand, and an edit changes O(1) symbols a level.
// A substring goes uncut only while it has few distinct symbols on every level,
// which is to say a small grammar, however long it is.
package grammar

// A rule stands for a text. It is a leaf, a run of one part, several parts in a row, or omitted.
type rule struct {
	id     uint64 // of its symbol, or 0 if it is none
	length int64
	leaf   []byte
	parts  []*rule
}

// isOmitted reports whether r has only its ID. Such a rule is a part of a Text's root.
func (r *rule) isOmitted() bool { return r.leaf == nil && r.parts == nil }

func (r *rule) appendBytes(dst []byte, from, to int64) []byte {
	if r.leaf != nil {
		return append(dst, r.leaf[from:to]...)
	}
	var at int64
	if len(r.parts) == 1 {
		at = from - from%r.parts[0].length
	}
	for at < to {
		for _, part := range r.parts {
			if lo, hi := max(from-at, 0), min(to-at, part.length); lo < hi {
				dst = part.appendBytes(dst, lo, hi)
			}
			at += part.length
		}
	}
	return dst
}

// A Text is a substring of a stream, held as a grammar. The zero value is empty.
type Text struct {
	root         *rule
	skip, length int64
}

// Len returns the length of t.
func (t Text) Len() int64 { return t.length }

// Prefix returns the first n bytes of t.
func (t Text) Prefix(n int64) Text { return Text{t.root, t.skip, n} }

// AppendSuffix appends the last n bytes of t, or as many as it has after any that are omitted.
func (t Text) AppendSuffix(dst []byte, n int64) []byte {
	if t.length == 0 {
		return dst
	}
	from, to := t.skip+max(t.length-n, 0), t.skip+t.length
	var at int64
	for _, part := range t.root.parts {
		if at < to && part.isOmitted() {
			from = max(from, min(at+part.length, to))
		}
		at += part.length
	}
	return t.root.appendBytes(dst, from, to)
}

// A Run is a substring that is copies of one unit.
type Run struct{ Len, UnitLen int64 }

// Runs returns the distinct runs in the grammar of t, but for those within leaves.
func (t Text) Runs() (runs []Run) {
	seen := map[*rule]bool{nil: true}
	var visit func(*rule)
	visit = func(r *rule) {
		if seen[r] {
			return
		}
		seen[r] = true
		if len(r.parts) == 1 && r.length > r.parts[0].length {
			runs = append(runs, Run{r.length, r.parts[0].length})
		}
		for _, part := range r.parts {
			visit(part)
		}
	}
	visit(t.root)
	return runs
}
