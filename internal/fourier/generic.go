package fourier

// The pure-Go forms have vectors of one lane, and so no levels within them.

func get(a []float64, i int) complex128 { return complex(a[i], a[i+1]) }

func put(a []float64, i int, x complex128) { a[i], a[i+1] = real(x), imag(x) }

func conjugate(x complex128) complex128 { return complex(real(x), -imag(x)) }

func timesI(x complex128) complex128 { return complex(-imag(x), real(x)) }

func (p *Plan) forwardGeneric(radix int, a []float64, node, stride, width int) {
	for at := 0; at < len(a); at, node = at+radix*stride, node+1 {
		w, r0, r1 := get(p.roots, 2*node), a[at:][:width], a[at+stride:][:width]
		if radix == 2 {
			for i := 0; i < width-1; i += 2 {
				x, y := get(r0, i), get(r1, i)*w
				put(r0, i, x+y)
				put(r1, i, x-y)
			}
			continue
		}
		left, r2, r3 := get(p.roots, 4*node), a[at+2*stride:][:width], a[at+3*stride:][:width]
		for i := 0; i < width-1; i += 2 {
			x0, x1, y0, y1 := get(r0, i), get(r1, i), get(r2, i)*w, get(r3, i)*w
			upper, lower := (x1+y1)*left, timesI((x1-y1)*left)
			put(r0, i, x0+y0+upper)
			put(r1, i, x0+y0-upper)
			put(r2, i, x0-y0+lower)
			put(r3, i, x0-y0-lower)
		}
	}
}

func (p *Plan) inverseGeneric(radix int, a []float64, node, stride, width int) {
	for at := 0; at < len(a); at, node = at+radix*stride, node+1 {
		w, r0, r1 := conjugate(get(p.roots, 2*node)), a[at:][:width], a[at+stride:][:width]
		if radix == 2 {
			for i := 0; i < width-1; i += 2 {
				x, y := get(r0, i), get(r1, i)
				put(r0, i, x+y)
				put(r1, i, (x-y)*w)
			}
			continue
		}
		left, r2, r3 := conjugate(get(p.roots, 4*node)), a[at+2*stride:][:width], a[at+3*stride:][:width]
		for i := 0; i < width-1; i += 2 {
			x0, x1, x2, x3 := get(r0, i), get(r1, i), get(r2, i), get(r3, i)
			x0, x1, x2, x3 = x0+x1, (x0-x1)*left, x2+x3, timesI(x3-x2)*left
			put(r0, i, x0+x2)
			put(r1, i, x1+x3)
			put(r2, i, (x0-x2)*w)
			put(r3, i, (x1-x3)*w)
		}
	}
}

func multiplyGeneric(dst, a, b []float64, add bool) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := 0; i < len(dst)-1; i += 2 {
		product := get(a, i) * get(b, i)
		if add {
			product += get(dst, i)
		}
		put(dst, i, product)
	}
}
