package regex

// A pikeSpanFinder is a spanFinder for costs that are too high for levels of bit vectors.
// Like an anchoredDFA, it carries along the threads that have read past a span in vain.
type pikeSpanFinder struct {
	*pikeVM
	doomed      [layers][]queuedThread // at the end of the latest span
	classBefore int32                  // that end
}

// doomedStart is earlier than any other, so a doomed thread keeps its state from all that cost no less.
const doomedStart = -1

func (f *pikeSpanFinder) restart() {
	for layer := range f.doomed {
		f.doomed[layer] = f.doomed[layer][:0]
	}
}

func (f *pikeSpanFinder) first(text []byte, g gap) (start, end int, ok bool) {
	f.reset(f.alphabet.kindBefore(text, g.from))
	f.previousClass = f.classBefore
	for layer, threads := range f.doomed {
		for _, t := range threads {
			f.add(layer, t.state, thread{t.cost, doomedStart})
		}
	}
	for at := g.from; at <= g.to && (!ok || f.mayImprove(start)); {
		class, size := f.alphabet.symbolAt(text, at)
		t := f.arrive(int64(at), class, !ok && (at < g.to || !g.beforeSpan))
		if t != noThread && (at > g.from || !g.afterSpan) && (!ok || int(t.start) <= start) {
			start, end, ok = int(t.start), at, true
			f.doomUpTo(start)
		}
		f.consume(class)
		at += size
	}
	return start, end, ok
}

// mayImprove reports whether a thread that is not doomed has started no later than start.
func (f *pikeSpanFinder) mayImprove(start int) bool {
	for _, set := range f.threads {
		for _, state := range set.active {
			if s := set.best[state].start; s != doomedStart && s <= int64(start) {
				return true
			}
		}
	}
	return false
}

// doomUpTo notes the threads that are doomed unless the span that begins at start is improved on.
func (f *pikeSpanFinder) doomUpTo(start int) {
	f.restart()
	f.classBefore = f.previousClass
	for layer, set := range f.threads {
		for _, state := range set.active {
			if set.best[state].start <= int64(start) {
				f.doomed[layer] = append(f.doomed[layer], queuedThread{set.best[state], state})
			}
		}
	}
}
