package schonhage

import (
	"slices"

	"github.com/kangaroo/kangaroo/asm"
)

// A group of pieces is transposed in two stages. The first moves whole words, from
// eight pieces at a time. The second transposes the fields within those words.

// A rowOrder has the offsets of the rows of n coefficients, in the order in which
// each stage takes them.
type rowOrder struct {
	words  []uint32 // for each eight pieces in turn
	bytes  []uint32 // only for bit planes, whose words take two passes
	fields []uint32
}

// newRowOrder puts coefficient j in row j/m of the piece at offsets[j%m].
func newRowOrder(f format, offsets []uint32, r int) rowOrder {
	m, fields := len(offsets), 64/f.laneBits()
	var o rowOrder
	for j := range m * r {
		o.fields = append(o.fields, offsets[j%m]+uint32(j/m*rowBytes))
	}
	for field := range fields {
		for j := field; j < m*r; j += fields {
			o.words = append(o.words, o.fields[j])
		}
	}
	if f.sliced() {
		for j := range m * r {
			o.bytes = append(o.bytes, o.fields[j&^63+j%8*8+j/8%8])
		}
	}
	return o
}

// toRows transposes the pieces at some offsets. A plane of the inner pieces has size bytes.
func (m *machine) toRows(rows, pieces []uint64, offsets []uint32, order rowOrder, size int) {
	gap := m.format.gapBytes()
	for plane := range m.format.planes() {
		m.transposeWords(rows[plane*(size+gap)/8:], pieces[plane*(len(order.fields)/8+gap)/8:], offsets, order.words, true)
		m.transposeFields(rows[plane*(size+gap)/8:], order)
	}
}

// fromRows is the inverse of toRows, and overwrites the rows.
func (m *machine) fromRows(pieces, rows []uint64, offsets []uint32, order rowOrder, size int) {
	gap := m.format.gapBytes()
	for plane := range m.format.planes() {
		m.transposeFields(rows[plane*(size+gap)/8:], order)
		m.transposeWords(rows[plane*(size+gap)/8:], pieces[plane*(len(order.fields)/8+gap)/8:], offsets, order.words, false)
	}
}

func (m *machine) transposeWords(rows, pieces []uint64, offsets, order []uint32, toRows bool) {
	count := len(order) / (m.format.lanes() / 8)
	for ; len(offsets) > 0; offsets, order = offsets[8:], order[count:] {
		switch {
		case m.vector() && toRows:
			asm.WordsToRows(m.tier, pieces, rows, offsets[:8], order[:count])
		case m.vector():
			asm.WordsFromRows(m.tier, pieces, rows, offsets[:8], order[:count])
		default:
			transposeWordsGeneric(rows, pieces, (*[8]uint32)(offsets), order[:count], toRows)
		}
	}
}

func transposeWordsGeneric(rows, pieces []uint64, offsets *[8]uint32, order []uint32, toRows bool) {
	for word, at := range order {
		row := (*[rowWords]uint64)(rows[at/8:])
		for i, offset := range offsets {
			if toRows {
				row[i] = pieces[int(offset/8)+word]
			} else {
				pieces[int(offset/8)+word] = row[i]
			}
		}
	}
}

func (m *machine) transposeFields(rows []uint64, order rowOrder) {
	const rowsAtOnce = 256 // which stay in the L1 cache between two passes
	tier, done := m.tier, 0
	for fields := range slices.Chunk(order.fields, rowsAtOnce) {
		switch {
		case !m.vector():
			transposeFieldsGeneric(rows, fields, m.format.laneBits())
		case m.format == lanes16:
			asm.TransposePairs(tier, rows, fields)
		case m.format == lanes8:
			asm.TransposeBytes(tier, rows, fields)
		default:
			asm.TransposeBytes(tier, rows, order.bytes[done:][:len(fields)])
			asm.TransposeBits(tier, rows, fields)
		}
		done += len(fields)
	}
}

func transposeFieldsGeneric(rows []uint64, order []uint32, fieldBits int) {
	for width := 32; width >= fieldBits; width /= 2 {
		even, distance := evenFields[width], width/fieldBits
		for i, at := range order {
			if i&distance != 0 {
				continue
			}
			a, b := (*[rowWords]uint64)(rows[at/8:]), (*[rowWords]uint64)(rows[order[i+distance]/8:])
			for j := range rowWords {
				a[j], b[j] = swapFields(a[j], b[j], width, even)
			}
		}
	}
}

// swapFields exchanges the odd fields of a with the even fields of b, which the mask selects.
func swapFields(a, b uint64, width int, even uint64) (uint64, uint64) {
	differ := (a>>(width&63) ^ b) & even
	return a ^ differ<<(width&63), b ^ differ
}
