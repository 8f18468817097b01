package regex

// An nfa takes the steps that a lazyDFA caches. All that it knows of the text is in a
// vector: the kind of the previous symbol, and then sets of states.
type nfa interface {
	vectorLen() int
	// step may start a match, takes the epsilon closure, and consumes a symbol. It returns the
	// least cost of a match that ends before the symbol, or noMatch, and whether any goes on.
	step(vector []uint64, class int32, starting bool) (cost int, alive bool)
}

const noMatch = -1

// A bitNFA is the bit-parallel NFA simulation of Wu and Manber. Level d is the set
// of states that can be reached at a cost of at most d. Over a symbol c it becomes
//
//	follow(level d) & accepts[c]     a match
//	| follow(level d-substitution)
//	| level d-insertion
//
// and its epsilon closure adds follow(level d-deletion). Each layer has levels of its own.
type bitNFA struct {
	*alphabet
	*followTables
	errorCosts
	followSets                  [][]uint64
	k, words                    int
	hasAssertions, isWholeWords bool

	// After the kind, a vector has the states at which a swap may end, and from firstLevel on the levels.
	firstLevel int
	layerAt    [layers]int // in a vector; 0 if it has no such layer
	size       int

	here, next      []uint64 // by level, the closure of one layer and the states that follow it
	ragged, swapped []uint64 // by level, what the symbol leaves in the layers ragged and swapping
	entered         []uint64
	swappable       map[int32][]uint64 // for each class, the result of statesBefore; nil without swaps
}

func (p *Pattern) newBitNFA(k int) *bitNFA {
	n := &bitNFA{
		alphabet: p.alphabet, followTables: p.follow(), errorCosts: p.costs, k: k, words: p.words(),
		hasAssertions: p.assertions != 0, isWholeWords: p.opts.Words, firstLevel: 1,
	}
	swaps, levels := n.swap <= k, (k+1)*n.words
	if swaps {
		n.followSets, n.swappable, n.swapped = p.followSets(), map[int32][]uint64{}, make([]uint64, levels)
		n.firstLevel += n.words
	}
	n.size = n.firstLevel
	for layer, kept := range [layers]bool{ordinary: true, ragged: n.isWholeWords && k > 0, swapping: swaps} {
		if kept {
			n.layerAt[layer], n.size = n.size, n.size+levels
		}
	}
	for _, scratch := range []*[]uint64{&n.here, &n.next, &n.ragged} {
		*scratch = make([]uint64, levels)
	}
	n.entered = make([]uint64, n.words)
	return n
}

func (n *bitNFA) vectorLen() int { return n.size }

// layer returns its levels, or nil if vectors have none.
func (n *bitNFA) layer(vector []uint64, layer int) []uint64 {
	if n.layerAt[layer] == 0 {
		return nil
	}
	return vector[n.layerAt[layer]:][:len(n.here)]
}

func (n *bitNFA) level(levels []uint64, d int) []uint64 { return levels[d*n.words:][:n.words] }

func (n *bitNFA) step(vector []uint64, class int32, starting bool) (cost int, alive bool) {
	before, after := kind(vector[0]), n.kindOf[class]
	satisfied, isRagged := n.satisfied[before][after], n.isWholeWords && !after.isWord()
	exact := n.layer(vector, ordinary)
	n.closure(exact, starting && !n.isWholeWords, satisfied)
	cost = n.leastCost()

	// The states that the symbol enters without an error, and with one.
	clear(exact)
	erring := exact
	if isRagged {
		erring = n.ragged
		clear(erring)
	}
	n.advance(exact, erring, class)
	raggedLevels := n.layer(vector, ragged)
	if !isEmpty(raggedLevels) {
		n.closure(raggedLevels, false, satisfied)
		n.advance(exact, erring, class)
		clear(raggedLevels)
	}
	if starting && n.isWholeWords && !before.isWord() { // the fresh layer
		n.closure(nil, true, satisfied)
		if n.leastCost() == 0 {
			cost = 0
		}
		if isRagged {
			n.match(exact, class)
		} else {
			n.advance(exact, erring, class)
		}
	}
	if n.swappable != nil {
		n.swapSymbols(vector, erring, class)
	}
	if isRagged {
		copy(raggedLevels, erring)
		subtract(raggedLevels, exact)
	}

	vector[0] = uint64(after)
	if class == edgeClass {
		clear(vector[1:])
	}
	if n.isWholeWords && after.isWord() {
		cost = noMatch
	}
	return cost, !isEmpty(vector[n.firstLevel:])
}

// closure sets here and next for the levels of a layer, which are nil if it has only what starts.
func (n *bitNFA) closure(levels []uint64, starting bool, satisfied []uint64) {
	if copy(n.here, levels) == 0 {
		clear(n.here)
	}
	clear(n.next)
	if starting {
		n.here[0] |= 1
	}
	for d := range n.k + 1 {
		here, next := n.level(n.here, d), n.level(n.next, d)
		if d > 0 {
			unite(here, n.level(n.here, d-1))
		}
		if d >= n.deletion {
			unite(here, n.level(n.next, d-n.deletion))
		}
		n.addFollow(next, here)
		if n.hasAssertions {
			for enterAssertions(n.entered, here, next, satisfied) {
				n.addFollow(next, n.entered)
			}
			keepOnly(next, n.consuming)
		}
	}
}

// enterAssertions adds to here the states of next whose assertion holds, and reports
// whether any is new. Those go to entered.
func enterAssertions(entered, here, next, satisfied []uint64) bool {
	var all uint64
	for w := range entered {
		entered[w] = next[w] & satisfied[w] &^ here[w]
		here[w], all = here[w]|entered[w], all|entered[w]
	}
	return all != 0
}

// leastCost returns the first level of the closure that has a final state.
func (n *bitNFA) leastCost() int {
	cost := noMatch
	for d := n.k; d >= 0 && intersect(n.level(n.here, d), n.final); d-- {
		cost = d
	}
	return cost
}

// advance moves the closure over a symbol.
func (n *bitNFA) advance(exact, erring []uint64, class int32) {
	n.match(exact, class)
	n.uniteAtCost(erring, n.next, n.substitution)
	n.uniteAtCost(erring, n.here, n.insertion)
	n.uniteAtCost(n.swapped, n.next, n.swap)
}

// match does so without an error.
func (n *bitNFA) match(exact []uint64, class int32) {
	next := n.next[:len(exact)]
	for w, accepts := range n.statesEnteredBy(class) {
		for i := w; i < len(exact); i += n.words {
			exact[i] |= next[i] & accepts
		}
	}
}

// uniteAtCost adds each level of src to the level of dst that costs so much more.
func (n *bitNFA) uniteAtCost(dst, src []uint64, cost int) {
	if cost <= n.k {
		unite(dst[cost*n.words:], src)
	}
}

// swapSymbols ends the swaps that the previous symbol began, and keeps those that this one can begin.
func (n *bitNFA) swapSymbols(vector, erring []uint64, class int32) {
	ends, levels, accepts := vector[1:n.firstLevel], n.layer(vector, swapping), n.statesEnteredBy(class)
	for d := 1; d <= n.k; d++ {
		level := n.level(levels, d)
		keepOnly(level, accepts)
		n.followWithin(n.entered, level, ends)
		unite(n.level(erring, d), n.entered)
		copy(level, n.level(n.swapped, d))
		keepOnly(level, n.statesBefore(class))
	}
	n.followWithin(ends, n.level(levels, n.k), accepts)
	clear(n.swapped)
}

func (n *bitNFA) followWithin(dst, set, within []uint64) {
	clear(dst)
	n.addFollow(dst, set)
	keepOnly(dst, within)
}

// statesBefore returns those after which a symbol of a class may come.
func (n *bitNFA) statesBefore(class int32) []uint64 {
	states, ok := n.swappable[class]
	if !ok {
		states = make([]uint64, n.words)
		for state, follow := range n.followSets {
			if intersect(follow, n.statesEnteredBy(class)) {
				states[state/64] |= 1 << (state % 64)
			}
		}
		n.swappable[class] = states
	}
	return states
}
