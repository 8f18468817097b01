package pairwise

// Close strings are compared as they are, in UTF-8, so that most of their runes are never
// decoded. The diagonals are those of the table of runes, but a cell is known by its bytes.

// A runeCell is where its row starts in a and its column in b, and where the next ones do.
// Those are the same at the end of a string.
type runeCell struct{ a, b, nextA, nextB int }

// followRuneDiagonals is followDiagonals by runes, under the exact alphabet and without
// transpositions. Progress is in bytes, and spent is the nanoseconds so far.
func (c Comparer) followRuneDiagonals(a, b string, k int, proceed func(d, progress int, spent float64) bool) (distance int, ok bool) {
	// The wavefront of d edits has the diagonals from -d to d, between margins.
	none, spent := runeCell{-1, -1, -1, -1}, 0.0
	wave := append(make([]runeCell, 0, 36), none, none, c.passEqualRunes(a, b, 0, 0, &spent), none, none)
	if wave[margin].a == len(a) && wave[margin].b == len(b) {
		return 0, true
	}
	for d := 1; d <= k; d++ {
		wave = append(wave, none, none)
		progress := 1
		for i := len(wave) - 1 - margin; i >= margin; i-- {
			left, here, right := &wave[i-2], &wave[i-1], &wave[i]
			row, column := here.a, here.b
			if here.nextA > here.a && here.nextB > here.b {
				row, column = here.nextA, here.nextB
			}
			if right.nextA > max(row, right.a) {
				row, column = right.nextA, right.b
			}
			if left.a > row && left.nextB > left.b {
				row, column = left.a, left.nextB
			}
			if row < 0 {
				wave[i] = none
				continue
			}
			cell := c.passEqualRunes(a, b, row, column, &spent)
			if cell.a == len(a) && cell.b == len(b) {
				return d, true
			}
			wave[i], progress = cell, max(progress, cell.a+cell.b)
		}
		spent += float64(2*d+1) * runeDiagonalTime
		if d < k && !proceed(d, progress, spent) {
			return 0, false
		}
	}
	return k + 1, true
}

// passEqualRunes follows a diagonal as far as it is free, and adds the nanoseconds of that to spent.
func (c Comparer) passEqualRunes(a, b string, row, column int, spent *float64) runeCell {
	for first := true; ; first = false {
		ofA, n := NextRune(a[row:])
		ofB, m := NextRune(b[column:])
		if ofA != ofB || n == 0 || m == 0 {
			return runeCell{row, column, row + n, column + m}
		}
		if first {
			n += c.commonRunes(a[row+n:], b[column+n:])
		}
		row, column = row+n, column+n
		*spent += runeDiagonalTime + float64(n)*equalTime
	}
}
