package main

import (
	"bytes"
	"slices"
)

// These are the loops that a user would write: simple, with their early exits, and
// with no allocation that a caller could spare them.

// mismatches stops at k+1.
func mismatches[T comparable](a, b []T, k int) (d int) {
	b = b[:len(a)]
	for i := range a {
		if a[i] != b[i] {
			d++
			if d > k {
				break
			}
		}
	}
	return d
}

func plainWindows[T comparable](text, pattern []T, k int) (hits int) {
	for i := range len(text) - len(pattern) + 1 {
		if mismatches(pattern, text[i:], k) <= k {
			hits++
		}
	}
	return hits
}

func plainDistances[T comparable](dst []uint32, text, pattern []T) int {
	for i := range dst {
		dst[i] = uint32(mismatches(pattern, text[i:], len(pattern)))
	}
	return len(dst)
}

// plainThreshold counts the differences of text and pattern outside low..high.
func plainThreshold(dst []uint32, text, pattern []rune, low, high rune) int {
	for i := range dst {
		var d uint32
		for j, symbol := range text[i:][:len(pattern)] {
			if uint32(symbol-pattern[j]-low) > uint32(high-low) {
				d++
			}
		}
		dst[i] = d
	}
	return len(dst)
}

// eachPair adds up the hits of every pattern in every text.
func eachPair(texts, patterns [][]byte, k int, search func(text, pattern []byte, k int) int) func() int {
	return func() (hits int) {
		for _, text := range texts {
			for _, pattern := range patterns {
				hits += search(text, pattern, k)
			}
		}
		return hits
	}
}

// A column is one of the table of edit costs. A cell has its cost in the high half,
// and the start of its match in the low one.
type column []int64

// ends is Sellers' search with Ukkonen's cut-off. It counts the ends within k, up to most.
func (c column) ends(text, pattern []byte, k, most int) (ends int) {
	const edit = 1 << 32
	m, over := len(pattern), int64(k+1)*edit
	last := min(k, m)
	for i := range last + 1 {
		c[i] = int64(i) * edit
	}
	for j, symbol := range text {
		if last < m {
			last++
			c[last] = over
		}
		diagonal := c[0]
		c[0] = int64(j + 1)
		for i := 1; i <= last; i++ {
			if pattern[i-1] != symbol {
				diagonal += edit
			}
			diagonal, c[i] = c[i], min(diagonal, c[i]+edit, c[i-1]+edit)
		}
		for c[last] >= over {
			last--
		}
		if last == m {
			ends++
			if ends == most {
				break
			}
		}
	}
	return ends
}

func (c column) allEnds(text, pattern []byte, k int) int { return c.ends(text, pattern, k, -1) }

// lines counts those that have a match of any pattern.
func (c column) lines(text []byte, patterns [][]byte, k int) (lines int) {
	for line := range bytes.SplitSeq(text, []byte("\n")) {
		if slices.ContainsFunc(patterns, func(pattern []byte) bool { return c.ends(line, pattern, k, 1) > 0 }) {
			lines++
		}
	}
	return lines
}

// lastRow fills the table of a against the prefixes of b, within k of the diagonal. It returns
// the least cost of the last row and that of its last cell, or k+1 for either.
func lastRow[T comparable](row []int, a, b []T, k int) (least, last int) {
	for j := range min(len(b), k) + 1 {
		row[j] = j
	}
	for i, symbol := range a {
		from, to := max(i-k, 0), min(i+1+k, len(b))
		if from > to {
			return k + 1, k + 1
		}
		if to == i+1+k {
			row[to] = k + 1
		}
		diagonal := row[from]
		row[from], least = i+1, i+1
		for j := from; j < to; j++ {
			if b[j] != symbol {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j+1]+1, row[j]+1)
			least = min(least, row[j+1])
		}
		if least > k {
			return k + 1, k + 1
		}
	}
	if len(b) > len(a)+k {
		return least, k + 1
	}
	return least, min(row[len(b)], k+1)
}

// plainDistance returns the edit distance, or k+1.
func plainDistance[T comparable](row []int, a, b []T, k int) int {
	if max(len(a)-len(b), len(b)-len(a)) > k {
		return k + 1
	}
	_, distance := lastRow(row, a, b, k)
	return distance
}

// plainAlign is Needleman and Wunsch's table and traceback. It returns the edits of the script.
func plainAlign(a, b []byte) int {
	var table [][]int32
	for i := range len(a) + 1 {
		row := make([]int32, len(b)+1)
		for j := range row {
			switch {
			case i == 0 || j == 0:
				row[j] = int32(i + j)
			case a[i-1] == b[j-1]:
				row[j] = table[i-1][j-1]
			default:
				row[j] = 1 + min(table[i-1][j-1], table[i-1][j], row[j-1])
			}
		}
		table = append(table, row)
	}
	var script []byte
	for i, j := len(a), len(b); i > 0 || j > 0; {
		switch {
		case i > 0 && table[i][j] == table[i-1][j]+1:
			script, i = append(script, 'I'), i-1
		case j > 0 && table[i][j] == table[i][j-1]+1:
			script, j = append(script, 'D'), j-1
		case a[i-1] != b[j-1]:
			script, i, j = append(script, 'X'), i-1, j-1
		default:
			script, i, j = append(script, '='), i-1, j-1
		}
	}
	return len(script) - bytes.Count(script, []byte("="))
}

// extension returns the length of the prefixes of a and b that match, with wildcards.
func extension(a, b []byte) (n int) {
	for n < len(a) && n < len(b) && (a[n] == b[n] || a[n] == wild || b[n] == wild) {
		n++
	}
	return n
}
