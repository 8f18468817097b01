package regex

// These are faster forms of a bitNFA that has one layer, and whose errors all cost 1.

func (n *bitNFA) isPlain() bool {
	isUnweighted := n.substitution == 1 && n.insertion == n.deletion && (n.insertion == 1 || n.insertion == never)
	return isUnweighted && !n.isWholeWords && n.swappable == nil
}

// indelMask returns all ones if there may be insertions and deletions.
func (n *bitNFA) indelMask() uint64 {
	if n.insertion == never {
		return 0
	}
	return ^uint64(0)
}

// A plainNFA takes a level's closure and moves it in one pass.
type plainNFA struct {
	*bitNFA
	sets []uint64
}

func newPlainNFA(n *bitNFA) *plainNFA { return &plainNFA{n, make([]uint64, 4*n.words)} }

func (n *plainNFA) step(vector []uint64, class int32, starting bool) (cost int, alive bool) {
	words, after, indels := n.words, n.kindOf[class], n.indelMask()
	accepts, final, consuming := n.statesEnteredBy(class)[:words], n.final[:words], n.consuming[:words]
	// Each level needs the closure of the one below, and its follow set.
	here, next, below, belowNext := n.sets[:words], n.sets[words:][:words], n.sets[2*words:][:words], n.sets[3*words:][:words]
	clear(n.sets)
	if starting {
		vector[1] |= 1
	}
	var reached uint64
	for levels := vector[1:]; len(levels) > 0; levels = levels[words:] {
		level := levels[:words]
		for w := range level {
			here[w], next[w] = level[w]|below[w]|belowNext[w]&indels, 0
		}
		n.addFollow(next, here)
		for n.hasAssertions && enterAssertions(n.entered, here, next, n.satisfied[vector[0]][after]) {
			n.addFollow(next, n.entered)
		}
		var ended uint64
		for w := range level {
			level[w] = next[w]&accepts[w] | belowNext[w] | below[w]&indels
			below[w], belowNext[w] = here[w], next[w]&consuming[w]
			ended, reached = ended|here[w]&final[w], reached|level[w]
		}
		if ended == 0 {
			cost++
		}
	}
	return n.finishPlainStep(vector, class, cost, reached)
}

// finishPlainStep takes the number of levels without a final state, and some of the states that were reached.
func (n *bitNFA) finishPlainStep(vector []uint64, class int32, cost int, reached uint64) (int, bool) {
	vector[0] = uint64(n.kindOf[class])
	if class == edgeClass {
		clear(vector[1:])
		reached = 0
	}
	if cost > n.k {
		cost = noMatch
	}
	return cost, reached != 0
}

// A oneWordNFA is a plainNFA whose sets of states fit in a register.
type oneWordNFA struct{ *bitNFA }

func (n oneWordNFA) follow(set uint64) uint64 {
	next := set & n.shiftMask[0] << 1
	for i := range n.tables {
		next |= n.tables[i].targets[uint8(set>>(n.tables[i].shift&63))]
	}
	return next
}

func (n oneWordNFA) step(vector []uint64, class int32, starting bool) (cost int, alive bool) {
	after, levels, indels := n.kindOf[class], vector[1:], n.indelMask()
	accepts, final, consuming, satisfied := n.accepts[class], n.final[0], n.consuming[0], n.satisfied[vector[0]][after][0]
	var start, below, belowNext, reached uint64
	if starting {
		start = 1
	}
	for d, level := range levels {
		here := level | start | below | belowNext&indels
		next := n.follow(here)
		for entered := next & satisfied &^ here; entered != 0; entered = next & satisfied &^ here {
			here, next = here|entered, next|n.follow(entered)
		}
		if here&final == 0 {
			cost++
		}
		reached = next&accepts | belowNext | below&indels
		levels[d], below, belowNext = reached, here, next&consuming
	}
	return n.finishPlainStep(vector, class, cost, reached)
}
