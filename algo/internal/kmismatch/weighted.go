package kmismatch

import (
	"context"
	"iter"

	"github.com/kangaroo/kangaroo/algo/internal/syndrome"
)

// A Weighted finds the k-mismatch periods of a string of words that have weights.
// It is [Periods] with the total weight known beforehand, in place of the length.
//
// The shift of a period q is the weight of the words 1 to q: what it takes to bring
// the end of word q to the end of word 0. A period is found if the words before q
// weigh at most half the total, and the prefix that it leaves is the shortest one
// that weighs half the total and, with the shift, all of it.
type Weighted struct {
	selfHierarchy
	words        syndrome.WordScheme
	total, first int64 // the weights of the string and of word 0
	// The finalized candidates, with their own word's weight counted before them, and
	// the prefixes at which any was finalized. Only the string's length can pair them.
	starts, ends *progressionList
}

// A WeightedPeriod is a period of a string of words.
type WeightedPeriod struct {
	Shift   int64
	Overlap int64 // how many words meet
	// Mismatches are in order, have the earlier word as A, and are valid until the next period.
	Mismatches []syndrome.WordMismatch
}

// NewWeighted starts on a string with a total weight below syndrome.MaxLen.
func NewWeighted(words syndrome.WordScheme, total int64) *Weighted {
	s := words.Scheme
	self := selfHierarchy{hierarchy: newHierarchy(context.Background(), s), nextLevelLen: int64(2*s.K + 1)}
	return &Weighted{selfHierarchy: self, words: words, total: total, starts: newProgressionList(s), ends: newProgressionList(s)}
}

// Add takes the next word, whose weight is positive.
func (w *Weighted) Add(word uint64, weight int64) {
	early := w.words.Weight(w.before) <= w.total/2
	w.words.AddWeight(w.before, weight)
	if w.at == 0 {
		w.first = weight
	} else if early {
		w.candidates[0].push(w.checkpoint)
	}
	w.words.ExtendWord(w.before, word)
	w.at++
	if w.at == w.nextLevelLen {
		w.addDoubledLevel()
	}
	for at, level := w.nextTest(); at == w.at; at, level = w.nextTest() {
		w.promote(level)
	}
	for at, due := w.longPeriods.nextSample(); at == w.at; at, due = w.longPeriods.nextSample() {
		w.sample(due)
	}
	if w.words.Weight(w.before) > w.total/2 {
		w.finalize()
	}
}

func (w *Weighted) shiftOf(start checkpoint) int64 { return w.words.Weight(start.before) - w.first }

// finalize takes the largest candidates out of the hierarchy, while they fail or are due.
func (w *Weighted) finalize() {
	for _, latest := range w.candidates {
		for ; !latest.empty(); latest.popBack() {
			start := latest.back()
			if w.failsPrecheck(start) {
				continue
			}
			if w.shiftOf(start)+w.words.Weight(w.before) < w.total {
				return
			}
			w.starts.push(start)
			if w.ends.empty() || w.ends.back().at < w.at {
				w.ends.push(w.checkpoint)
			}
		}
	}
}

// failsPrecheck reports whether a longPeriod has sampled the prefix that the words
// since a candidate should match, and they do not.
func (w *Weighted) failsPrecheck(start checkpoint) bool {
	length, samples := w.longPeriods.longestPrefix(w.at - start.at)
	return length == w.at-start.at && !w.mayMatch(start, samples)
}

// Periods yields the periods in order, once the string has ended, and may be called again.
func (w *Weighted) Periods() iter.Seq[WeightedPeriod] {
	return func(yield func(WeightedPeriod) bool) {
		var mismatches []syndrome.WordMismatch
		starts, ends := w.starts.clone(), w.ends.clone()
		for ; !starts.empty(); starts.popBack() {
			start := starts.back()
			overlap := w.at - start.at
			for !ends.empty() && ends.back().at > overlap {
				ends.popBack()
			}
			if ends.empty() || ends.back().at < overlap {
				continue
			}
			suffix := w.window.Suffix(w.before, start.before, w.scheme.Shift(overlap))
			w.decoder.SlideTo(start.at)
			var ok bool
			mismatches, ok = w.decoder.AppendWordMismatches(mismatches[:0], ends.back().before, suffix, overlap)
			if ok && !yield(WeightedPeriod{w.shiftOf(start), overlap, mismatches}) {
				return
			}
		}
	}
}
