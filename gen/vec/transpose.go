package vec

// Transpose takes as many vectors as each has lanes, of 32 or 64 bits, and returns the columns.
func Transpose(rows []Vec) []Vec {
	if rows[0].f.Target != AVX2 {
		return zipRows(rows, Vec.Zip)
	}
	// There a whole zip is two shuffles for each vector.
	half := len(rows) / 2
	above, below := zipRows(rows[:half], Vec.ZipWithin), zipRows(rows[half:], Vec.ZipWithin)
	columns := make([]Vec, len(rows))
	for i := range half {
		columns[i], columns[half+i] = zipHalves(above[i], below[i])
	}
	return columns
}

// zipRows transposes by perfect shuffles, one for each bit of a row's number.
func zipRows(rows []Vec, zip func(v, w Vec) (low, high Vec)) []Vec {
	n := len(rows)
	for done := 1; done < n; done *= 2 {
		zipped := make([]Vec, n)
		for i := range n / 2 {
			zipped[2*i], zipped[2*i+1] = zip(rows[i], rows[n/2+i])
		}
		rows = zipped
	}
	return rows
}
