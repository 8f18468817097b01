package polynomial

import (
	"slices"

	"github.com/kangaroo/kangaroo/internal/mersenne"
	"github.com/kangaroo/kangaroo/internal/numeric"
)

// A Solver finds the shortest linear recurrence of a sequence, which solves the key
// equation of a Reed-Solomon code. It holds scratch memory, so it serves one goroutine.
//
// The method is Berlekamp and Massey's, without divisions. That is Euclid's algorithm
// run from the first term on, so the half-GCD applies to it: n steps amount to a 2×2
// matrix of polynomials, which depends on only n discrepancies, and is the product
// of the matrices of two halves.
type Solver struct {
	ring        *Ring
	order, done int  // of the recurrence so far, and the terms that obey it
	locators    pair // that recurrence, and the one before its order last grew

	rows, discrepancies pair // scratch of a leaf
}

// NewSolver returns a solver that uses r.
func (r *Ring) NewSolver() *Solver { return &Solver{ring: r} }

// A pair is the two series that a step works on. The second is previous*z^shift.
type pair struct {
	current, previous, spare []uint64
	shift                    int
}

func (p *pair) reset(current, previous []uint64, shift int) {
	p.current, p.previous, p.shift = append(p.current[:0], current...), append(p.previous[:0], previous...), shift
}

// eliminate sets the first series to keep times itself, less take times the second.
// With swap, what it was becomes the second.
func (p *pair) eliminate(keep, take uint64, swap bool) {
	next := p.spare[:0]
	next = append(next, p.current...)
	for len(next) < p.shift+len(p.previous) {
		next = append(next, 0)
	}
	both, minus := next[p.shift:][:len(p.previous)], mersenne.Sub(0, take)
	for i, c := range p.previous {
		both[i] = mersenne.Sum{}.AddMul(both[i], keep).AddMul(c, minus).Residue()
	}
	scale(next[:p.shift], keep)
	scale(next[p.shift+len(both):], keep)
	p.current, p.spare = next, p.current
	if swap {
		p.previous, p.spare, p.shift = p.spare, p.previous, 0
	}
}

func scale(a []uint64, c uint64) {
	for i, x := range a {
		a[i] = mersenne.Mul(x, c)
	}
}

// grow is called for a term that breaks the recurrence, and reports whether that raises the order.
func (s *Solver) grow() bool {
	if 2*s.order > s.done {
		return false
	}
	s.order = s.done + 1 - s.order
	return true
}

// Recurrence returns a multiple of the characteristic polynomial of the shortest recurrence
// that n terms obey, unless its order d is above a limit. The result is valid until the
// next call. It takes O(M(d) log d + n log d) time.
func (s *Solver) Recurrence(terms []uint64, limit int) ([]uint64, bool) {
	s.order, s.done = 0, 0
	s.locators.reset([]uint64{1}, []uint64{1}, 1)
	for last := uint64(1); s.done < min(len(terms), s.ring.plainSteps) && s.order <= limit; s.done++ {
		discrepancy := dotReversed(s.locators.current, terms[s.done-s.order:s.done+1])
		if discrepancy != 0 {
			grows := s.grow()
			s.locators.eliminate(last, discrepancy, grows)
			if grows {
				last = discrepancy
			}
		}
		s.locators.shift++
	}
	if s.done == len(terms) || s.order > limit {
		return s.locators.current, s.order <= limit
	}
	return s.finishByDoubling(terms, limit)
}

// finishByDoubling takes as many terms at a time as it has already, so that it stops
// soon after the recurrence is complete.
func (s *Solver) finishByDoubling(terms []uint64, limit int) ([]uint64, bool) {
	r := s.ring
	current, previous := s.locators.current, slices.Concat(make([]uint64, s.locators.shift), s.locators.previous)
	for s.done < len(terms) && s.order <= limit {
		if 2*s.order < s.done && r.Obeys(terms[s.done-s.order:], current) {
			break
		}
		n := min(s.done, len(terms)-s.done)
		u, v := make([]uint64, n), make([]uint64, n)
		r.product(u, terms, current, s.done)
		r.product(v, terms, previous, s.done)
		if s.order == 0 {
			v[0] = 1 // no term has broken a recurrence yet
		}
		steps := s.halfGCD(u, v)
		length := steps.len() + max(len(current), len(previous)) - 1
		spectra := r.forwardMatrix(steps, numeric.CeilPowerOfTwo(length))
		current, previous = r.apply(spectra, current, previous, 0, length)
		releaseAll(spectra)
		current, previous = slices.Grow(current, max(s.order+1-length, 0))[:s.order+1], trim(previous)
	}
	return current, s.order <= limit
}

// Obeys reports whether some terms obey the recurrence whose characteristic polynomial is f.
func (r *Ring) Obeys(terms, f []uint64) bool {
	order := len(f) - 1
	discrepancies := make([]uint64, max(len(terms)-order, 0))
	r.product(discrepancies, terms, f, order)
	return isZero(discrepancies)
}

// A matrix has 2×2 series, row by row.
type matrix [4][]uint64

func (m matrix) len() int { return max(len(m[0]), len(m[1]), len(m[2]), len(m[3])) }

func trim(a []uint64) []uint64 {
	for len(a) > 0 && a[len(a)-1] == 0 {
		a = a[:len(a)-1]
	}
	return a
}

func (r *Ring) forwardMatrix(m matrix, size int) []spectrum {
	return []spectrum{r.forward(m[0], size), r.forward(m[1], size), r.forward(m[2], size), r.forward(m[3], size)}
}

// apply returns n terms, from some term on, of a matrix times the column of x and y.
func (r *Ring) apply(m []spectrum, x, y []uint64, from, n int) (top, bottom []uint64) {
	column := []spectrum{r.forward(x, m[0].size()), r.forward(y, m[0].size())}
	defer releaseAll(column)
	top, bottom = make([]uint64, n), make([]uint64, n)
	r.sumProducts(top, from, m[:2], column)
	r.sumProducts(bottom, from, m[2:], column)
	return top, bottom
}

// halfGCD takes a step for each of u and v, the next discrepancies of the two
// recurrences, and returns the matrix of those steps.
func (s *Solver) halfGCD(u, v []uint64) matrix {
	r, n := s.ring, len(u)
	if n <= r.leafSteps {
		return s.leaf(u, v)
	}
	half := r.leafSteps * numeric.CeilPowerOfTwo(numeric.CeilDiv(n, r.leafSteps)) / 2
	first := s.halfGCD(u[:half], v[:half])
	degree := first.len() - 1
	early := r.forwardMatrix(first, numeric.CeilPowerOfTwo(n-half+degree+1))
	defer releaseAll(early)
	second := s.halfGCD(r.apply(early, u[half-degree:], v[half-degree:], degree, n-half))

	length := degree + second.len()
	late := r.forwardMatrix(second, numeric.CeilPowerOfTwo(length))
	defer releaseAll(late)
	var both matrix
	for i := range both {
		row, column := i/2, i%2
		both[i] = make([]uint64, length)
		r.sumProducts(both[i], 0, late[2*row:][:2], []spectrum{early[column], early[2+column]})
		both[i] = trim(both[i])
	}
	return both
}

// leaf is halfGCD, step by step. The two series of a row are interleaved, so that they change as one.
func (s *Solver) leaf(u, v []uint64) matrix {
	rows, next := &s.rows, &s.discrepancies
	rows.reset([]uint64{1, 0}, []uint64{0, 1}, 0)
	next.reset(u, v, 0)
	for range u {
		last, discrepancy := next.previous[0], next.current[0]
		if discrepancy != 0 {
			grows := s.grow()
			rows.eliminate(last, discrepancy, grows)
			next.eliminate(last, discrepancy, grows)
		}
		next.current, next.previous = next.current[1:], next.previous[:len(next.current)-1]
		rows.shift += 2
		s.done++
	}
	var m matrix
	m[0], m[1] = deinterleave(rows.current, 0)
	m[2], m[3] = deinterleave(rows.previous, rows.shift/2)
	return m
}

// deinterleave returns the even and the odd elements, each after so many zeros.
func deinterleave(a []uint64, zeros int) (even, odd []uint64) {
	even, odd = make([]uint64, zeros+len(a)/2), make([]uint64, zeros+len(a)/2)
	for i := range len(a) / 2 {
		even[zeros+i], odd[zeros+i] = a[2*i], a[2*i+1]
	}
	return trim(even), trim(odd)
}
