package grammar

// A Comparer compares texts backwards. It holds scratch memory, so it serves one goroutine.
type Comparer struct{ a, b pieces }

// CommonSuffix returns the length of the longest common suffix of two texts from
// one Scheme. Equal substrings have equal rules but for a few on each level, so the
// time goes by the number of levels. See also [Recorder.Omit].
func (c *Comparer) CommonSuffix(a, b Text) int64 {
	c.a, c.b = append(c.a[:0], piece{a.root, a.skip + a.length}), append(c.b[:0], piece{b.root, b.skip + b.length})
	length, limit := int64(0), min(a.length, b.length)
	for length < limit {
		x, y := c.a.last(), c.b.last()
		var equal int64
		switch {
		case x.rule.id == y.rule.id && x.rule.id != 0 && x.phase() == y.phase():
			equal = min(x.length, y.length)
		case x.rule.leaf != nil && y.rule.leaf != nil:
			equal = commonSuffix(x.rule.leaf[:x.phase()], y.rule.leaf[:y.phase()])
			if equal == 0 {
				return length
			}
		case x.rule == a.root:
			c.a.expand()
			continue
		case y.rule == b.root:
			c.b.expand()
			continue
		case x.rule.isOmitted() || y.rule.isOmitted():
			return length
		case y.rule.leaf != nil || x.rule.leaf == nil && x.rule.length >= y.rule.length:
			c.a.expand()
			continue
		default:
			c.b.expand()
			continue
		}
		c.a.drop(equal)
		c.b.drop(equal)
		length += equal
	}
	return limit
}

func commonSuffix(a, b []byte) int64 {
	n := 0
	for n < min(len(a), len(b)) && a[len(a)-1-n] == b[len(b)-1-n] {
		n++
	}
	return int64(n)
}

// A piece is the first bytes of a rule's text, repeated for ever.
type piece struct {
	rule   *rule
	length int64
}

// phase returns how much the piece has of its last copy.
func (p piece) phase() int64 {
	if p.length <= p.rule.length {
		return p.length
	}
	return (p.length-1)%p.rule.length + 1
}

// pieces are what is yet to be compared of a text, in order.
type pieces []piece

func (p pieces) last() piece { return p[len(p)-1] }

// drop removes n bytes of the last piece.
func (p *pieces) drop(n int64) {
	last := len(*p) - 1
	(*p)[last].length -= n
	if (*p)[last].length == 0 {
		*p = (*p)[:last]
	}
}

// expand replaces the last copy of the last piece with its parts.
func (p *pieces) expand() {
	parts, rest := p.last().rule.parts, p.last().phase()
	p.drop(rest)
	for ; len(parts) > 1 && rest > parts[0].length; parts = parts[1:] {
		*p = append(*p, piece{parts[0], parts[0].length})
		rest -= parts[0].length
	}
	*p = append(*p, piece{parts[0], rest})
}
