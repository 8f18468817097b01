package schonhage

import "math/bits"

// A piece is a polynomial modulo x^n + 1: x^turn times the one in a slot of
// memory. So a twiddle factor costs nothing until a step reads the piece.
type piece struct {
	slot int32 // from 1; the piece is zero if this is
	turn int32
}

func (p piece) isZero() bool { return p.slot == 0 }

// times returns p times x^turn.
func (p piece) times(turn int) piece { return piece{p.slot, p.turn + int32(turn)} }

// An operation is what a step does. That of a butterfly is its radix.
type operation uint8

const (
	multiply operation = 1
	radix2   operation = 2
	radix4   operation = 4
)

// A step is 12 numbers: the offsets in bytes of four sources and four
// destinations, and the bit of each source at which its rotation starts.
type step = [stepLen]uint32

const stepLen = 12

// A batch is the steps of one call of a kernel.
type batch struct {
	operation operation
	steps     []uint32
}

// A program is a list of steps on pieces of one size.
type program struct {
	batches []batch
	size    int // of a plane, in bytes
	words   int // of the memory that it uses
}

// callBytes bounds the work of a batch, because assembly cannot be preempted.
const callBytes = 256 << 10

// A scheduler compiles transforms to steps. A step never writes in place: it gets
// the slots that were freed last, which are still in the cache. Each method uses
// up the pieces that it is given, so one that is needed again goes through share.
type scheduler struct {
	n, coefficientBits int
	size, stride       int // in bytes, of a plane and of a slot
	leafLen            int // where forward and inverse stop
	uses               []int32
	free               []int32
	batches            []batch
	steps              []uint32 // the room that is left for the batches
	room               int      // all that there has been
}

func newScheduler(f format, n, coefficientBits int) *scheduler {
	size := n * coefficientBits / 8
	return &scheduler{n: n, coefficientBits: coefficientBits, size: size, stride: f.slotBytes(size), leafLen: 1, uses: []int32{0}}
}

func (s *scheduler) words() int { return (len(s.uses) - 1) * s.stride / 8 }

// finish returns the steps since it was last called.
func (s *scheduler) finish() program {
	p := program{s.batches, s.size, s.words()}
	s.batches = nil
	return p
}

func (s *scheduler) allocate() piece {
	if len(s.free) == 0 {
		s.uses = append(s.uses, 1)
		return piece{slot: int32(len(s.uses) - 1)}
	}
	slot := s.free[len(s.free)-1]
	s.free, s.uses[slot] = s.free[:len(s.free)-1], 1
	return piece{slot: slot}
}

// input returns count new pieces, and zeros up to the given length.
func (s *scheduler) input(count, length int) []piece {
	x := make([]piece, length)
	for i := range count {
		x[i] = s.allocate()
	}
	return x
}

func (s *scheduler) share(p piece) piece {
	s.uses[p.slot]++
	return p
}

func (s *scheduler) release(pieces ...piece) {
	for _, p := range pieces {
		s.uses[p.slot]--
		if s.uses[p.slot] == 0 && !p.isZero() {
			s.free = append(s.free, p.slot)
		}
	}
}

func (s *scheduler) offset(p piece) uint32 { return uint32(p.slot-1) * uint32(s.stride) }

// offsets returns those of pieces that have no turn.
func (s *scheduler) offsets(pieces []piece) []uint32 {
	offsets := make([]uint32, len(pieces))
	for i, p := range pieces {
		if p.isZero() || int(p.turn)%(2*s.n) != 0 {
			panic("schonhage: a piece is not in memory as it stands")
		}
		offsets[i] = s.offset(p)
	}
	return offsets
}

// emit adds a step, and replaces its sources by its results. A kernel does not
// rotate its first source, so the results take over that one's turn.
func (s *scheduler) emit(op operation, x []piece) {
	var results [4]piece
	step, turn := s.nextStep(op), x[0].turn
	for j, source := range x {
		step[j], step[8+j] = s.offset(source), uint32(int(turn-source.turn)&(2*s.n-1)*s.coefficientBits)
	}
	for j := range op {
		results[j] = s.allocate().times(int(turn))
		step[4+j] = s.offset(results[j])
	}
	s.release(x...)
	copy(x, results[:])
}

// nextStep adds a step to the last batch if it can, or else to a new one.
func (s *scheduler) nextStep(op operation) *step {
	const minRoom = 64 * stepLen
	work := 2 * int(op) * s.stride
	if op == multiply {
		work = s.n * s.stride
	}
	last := len(s.batches) - 1
	if len(s.steps) == 0 {
		s.steps, last = make([]uint32, minRoom*(1+len(s.uses)/256)), -1
		s.room += len(s.steps)
	}
	if last < 0 || s.batches[last].operation != op || len(s.batches[last].steps)/stepLen*work >= callBytes {
		s.batches = append(s.batches, batch{op, s.steps[:0]})
	}
	b := &s.batches[len(s.batches)-1]
	next := (*step)(s.steps)
	b.steps, s.steps = b.steps[:len(b.steps)+stepLen], s.steps[stepLen:]
	return next
}

// product multiplies two pieces that have no turn.
func (s *scheduler) product(a, b piece) piece {
	x := [...]piece{a, b}
	s.emit(multiply, x[:])
	return x[0]
}

// butterfly2 returns a+b and a-b, where a is not zero unless b is.
func (s *scheduler) butterfly2(a, b piece) (sum, difference piece) {
	if b.isZero() {
		return a, s.share(a)
	}
	x := [...]piece{a, b}
	s.emit(radix2, x[:])
	return x[0], x[1]
}

func (s *scheduler) add(a, b piece) piece {
	sum, difference := s.butterfly2(a, b)
	s.release(difference)
	return sum
}

// butterfly4 returns the values of a + bY + cY² + dY³ at 1, -1, i and -i, where i is x^(n/2).
func (s *scheduler) butterfly4(a, b, c, d piece) (x [4]piece) {
	if d.isZero() {
		a, c = s.butterfly2(a, c)
		b, d = s.butterfly2(b, d)
		x[0], x[1] = s.butterfly2(a, b)
		x[2], x[3] = s.butterfly2(c, d.times(s.n/2))
		return x
	}
	x = [...]piece{a, b, c, d}
	s.emit(radix4, x[:])
	return x
}

// A transform goes down a tree. A node is a list of pieces x, which is a polynomial
// modulo Y^len(x) - x^turn, and its children are its residues modulo 2 or 4 factors of that.

// radix returns the number of children of a node of that length.
func (s *scheduler) radix(length int) int {
	if bits.TrailingZeros(uint(length/s.leafLen))%2 == 1 || s.size == rowBytes {
		return 2
	}
	return 4
}

// childTurn returns the turn of child j.
func (s *scheduler) childTurn(turn, radix, j int) int {
	return turn/radix + j%2*s.n + j/2*s.n/2
}

// turnAt returns the turn of the node of so many pieces from i on, in a tree of the given length.
func (s *scheduler) turnAt(i, pieces, length int) (turn int) {
	for half := length / 2; half >= pieces; half /= 2 {
		turn = s.childTurn(turn, 2, i/half%2)
	}
	return turn
}

// split replaces a node by its children, and drops those past the first wanted.
func (s *scheduler) split(x []piece, turn, radix, wanted int) {
	q, w := len(x)/radix, turn/radix
	for i := range q {
		var y [4]piece
		if radix == 2 {
			y[0], y[1] = s.butterfly2(x[i], x[q+i].times(w))
		} else {
			y = s.butterfly4(x[i], x[q+i].times(w), x[2*q+i].times(2*w), x[3*q+i].times(3*w))
		}
		s.release(y[wanted:radix]...)
		for j := range wanted {
			x[j*q+i] = y[j]
		}
	}
}

// merge undoes split, except for a factor of radix.
func (s *scheduler) merge(x []piece, turn, radix int) {
	q, w := len(x)/radix, turn/radix
	for i := range q {
		if radix == 2 {
			sum, difference := s.butterfly2(x[i], x[q+i])
			x[i], x[q+i] = sum, difference.times(-w)
		} else {
			y := s.butterfly4(x[i], x[2*q+i], x[q+i], x[3*q+i])
			x[i], x[q+i], x[2*q+i], x[3*q+i] = y[0], y[3].times(-w), y[1].times(-2*w), y[2].times(-3*w)
		}
	}
}

// forward replaces a node by its first count leaves, depth first.
func (s *scheduler) forward(x []piece, turn, count int) {
	if len(x) == s.leafLen {
		return
	}
	radix := s.radix(len(x))
	if count <= len(x)/2 {
		radix = 2
	}
	q := len(x) / radix
	s.split(x, turn, radix, (count+q-1)/q)
	for j := (count - 1) / q; j >= 0; j-- { // a truncated child shrinks before the others grow
		s.forward(x[j*q:][:q], s.childTurn(turn, radix, j), min(q, count-j*q))
	}
}

// inverse undoes forward for all the leaves, except for a factor of len(x).
func (s *scheduler) inverse(x []piece, turn int) {
	if len(x) == s.leafLen {
		return
	}
	radix := s.radix(len(x))
	q := len(x) / radix
	for j := range radix {
		s.inverse(x[j*q:][:q], s.childTurn(turn, radix, j))
	}
	s.merge(x, turn, radix)
}

// inverseTruncated is van der Hoeven's inverse of a truncated transform. It takes the
// first count leaves of a node followed by its coefficients from count on, and gives
// the coefficients below count. It never halves: [leafHalvings] does so in advance.
func (s *scheduler) inverseTruncated(x []piece, turn, count int) {
	if count == len(x) {
		s.inverse(x, turn)
		return
	}
	half, w := len(x)/2, turn/2
	low, high := x[:half], x[half:]
	if count <= half {
		for i := count; i < half; i++ {
			low[i] = s.add(low[i], high[i].times(w))
		}
		s.inverseTruncated(low, w, count)
		for i := range count {
			low[i] = s.add(low[i], high[i].times(w+s.n))
		}
		return
	}
	s.inverse(low, w)
	rest := count - half
	for i := rest; i < half; i++ {
		high[i] = s.add(s.share(low[i]), high[i].times(w+s.n))
		low[i] = s.add(low[i], s.share(high[i]))
	}
	s.inverseTruncated(high, w+s.n, rest)
	for i := range rest {
		sum, difference := s.butterfly2(low[i], high[i])
		low[i], high[i] = sum, difference.times(-w)
	}
}

// leafHalvings returns how often a leaf must be halved for inverseTruncated, of
// count leaves in a node of the given length, to be exact.
func leafHalvings(leaf, count, length int) int {
	half := length / 2
	switch {
	case count <= half:
		return leafHalvings(leaf, count, half)
	case count == length || leaf < half:
		return bits.TrailingZeros(uint(length))
	}
	return 1 + leafHalvings(leaf-half, count-half, half)
}
