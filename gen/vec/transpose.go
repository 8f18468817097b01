package vec

// Transpose takes as many vectors as each has 64-bit lanes, and returns the columns.
func Transpose(rows []Vec) []Vec {
	n := len(rows)
	if rows[0].f.Target == AVX2 { // where a whole zip is two shuffles for each vector
		evenAbove, oddAbove := rows[0].ZipWithin(rows[1])
		evenBelow, oddBelow := rows[2].ZipWithin(rows[3])
		first, third := zipHalves(evenAbove, evenBelow)
		second, fourth := zipHalves(oddAbove, oddBelow)
		return []Vec{first, second, third, fourth}
	}
	for done := 1; done < n; done *= 2 {
		zipped := make([]Vec, n)
		for i := range n / 2 {
			zipped[2*i], zipped[2*i+1] = rows[i].Zip(rows[n/2+i])
		}
		rows = zipped
	}
	return rows
}
