package kernels

// The pure-Go passes keep every value below p.

type factor[T Element] struct{ value, quotient T }

func (w *twiddles[T]) at(node int) factor[T] { return factor[T]{w.roots[node], w.quotients[node]} }

// split returns x+y and x-y.
func split[T Element](x, y, p T) (T, T) { return min(x+y, x+y-p), min(x-y, x-y+p) }

func (t *tree[T]) forwardGeneric(radix int, a []T, node, stride, width int) {
	p := t.p
	for at := 0; at < len(a); at, node = at+radix*stride, node+1 {
		w, r0, r1 := t.forward.at(node), a[at:][:width], a[at+stride:][:width]
		if radix == 2 {
			for i := range r0 {
				r0[i], r1[i] = split(r0[i], shoup(r1[i], w.value, w.quotient, p), p)
			}
			continue
		}
		left, right, r2, r3 := t.forward.at(2*node), t.forward.at(2*node+1), a[at+2*stride:][:width], a[at+3*stride:][:width]
		for i := range r0 {
			x0, x2 := split(r0[i], shoup(r2[i], w.value, w.quotient, p), p)
			x1, x3 := split(r1[i], shoup(r3[i], w.value, w.quotient, p), p)
			r0[i], r1[i] = split(x0, shoup(x1, left.value, left.quotient, p), p)
			r2[i], r3[i] = split(x2, shoup(x3, right.value, right.quotient, p), p)
		}
	}
}

func (t *tree[T]) inverseGeneric(radix int, a []T, node, stride, width int) {
	p := t.p
	for at := 0; at < len(a); at, node = at+radix*stride, node+1 {
		w, r0, r1 := t.inverse.at(node), a[at:][:width], a[at+stride:][:width]
		if radix == 2 {
			for i := range r0 {
				r0[i], r1[i] = reduceOnce(r0[i]+r1[i], p), shoup(r0[i]-r1[i]+p, w.value, w.quotient, p)
			}
			continue
		}
		left, right, r2, r3 := t.inverse.at(2*node), t.inverse.at(2*node+1), a[at+2*stride:][:width], a[at+3*stride:][:width]
		for i := range r0 {
			x0, x1 := reduceOnce(r0[i]+r1[i], p), shoup(r0[i]-r1[i]+p, left.value, left.quotient, p)
			x2, x3 := reduceOnce(r2[i]+r3[i], p), shoup(r2[i]-r3[i]+p, right.value, right.quotient, p)
			r0[i], r2[i] = reduceOnce(x0+x2, p), shoup(x0-x2+p, w.value, w.quotient, p)
			r1[i], r3[i] = reduceOnce(x1+x3, p), shoup(x1-x3+p, w.value, w.quotient, p)
		}
	}
}

// multiplyGeneric is Montgomery's multiplication of aR by b, for any words.
func (f *field[T]) multiplyGeneric(dst, a, b []T, add bool) {
	if f.isGoldilocks() {
		multiplyGoldilocks(wordsOf(dst), wordsOf(a), wordsOf(b), add)
		return
	}
	p, inverse, r, quotient := f.p, T(f.constants[1]), T(f.constants[2]), T(f.constants[3])
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		x := shoup(a[i], r, quotient, p)
		product := reduceOnce(mulHigh(x, b[i])+p-mulHigh(x*b[i]*inverse, p), p)
		if add {
			product = reduceOnce(product+dst[i], p)
		}
		dst[i] = product
	}
}
