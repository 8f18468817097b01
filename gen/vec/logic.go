package vec

// Ternary returns any bitwise function of three vectors in one instruction, only on
// AVX-512. It overwrites a, so let that be a value which is no longer needed.
func (f *Func) Ternary(logic func(a, b, c uint8) uint8, a, b, c Vec) Vec {
	result := a.Copy()
	f.emit(updates, "VPTERNLOGD", immediate(logic(0xf0, 0xcc, 0xaa)), c.reg, b.reg, result.reg)
	return result
}

// Select returns the bits of yes where v has a one, and those of no elsewhere.
func (v Vec) Select(yes, no Vec) Vec {
	f := v.f
	switch f.Target {
	case AVX512:
		return f.Ternary(func(no, yes, v uint8) uint8 { return v&yes | no&^v }, no, yes, v)
	case NEON:
		result := no.Copy()
		f.emitWord(updates, 0x6ea01c00, "bit v%d.16b, v%d.16b, v%d.16b", v.reg, yes.reg, result.reg)
		return result
	}
	return no.Xor(no.Xor(yes).And(v))
}

// Or3 returns v | a | b. It is cheapest if v is no longer needed.
func (v Vec) Or3(a, b Vec) Vec {
	if v.f.Target == AVX512 {
		return v.f.Ternary(func(v, a, b uint8) uint8 { return v | a | b }, v, a, b)
	}
	return v.Or(a.Or(b))
}

// OrAndNot returns v | a&^b in the same way.
func (v Vec) OrAndNot(a, b Vec) Vec {
	if v.f.Target == AVX512 {
		return v.f.Ternary(func(v, a, b uint8) uint8 { return v | a&^b }, v, a, b)
	}
	return v.Or(a.AndNot(b))
}

// OrAnd returns v | a&b in the same way.
func (v Vec) OrAnd(a, b Vec) Vec {
	if v.f.Target == AVX512 {
		return v.f.Ternary(func(v, a, b uint8) uint8 { return v | a&b }, v, a, b)
	}
	return v.Or(a.And(b))
}

// OrXor returns v | (a^b) in the same way.
func (v Vec) OrXor(a, b Vec) Vec {
	if v.f.Target == AVX512 {
		return v.f.Ternary(func(v, a, b uint8) uint8 { return v | (a ^ b) }, v, a, b)
	}
	return v.Or(a.Xor(b))
}

// AndNotXor returns v &^ (a^b) in the same way.
func (v Vec) AndNotXor(a, b Vec) Vec {
	if v.f.Target == AVX512 {
		return v.f.Ternary(func(v, a, b uint8) uint8 { return v &^ (a ^ b) }, v, a, b)
	}
	return v.AndNot(a.Xor(b))
}

// Xor3 returns v ^ a ^ b in the same way.
func (v Vec) Xor3(a, b Vec) Vec {
	if v.f.Target == AVX512 {
		return v.f.Ternary(func(v, a, b uint8) uint8 { return v ^ a ^ b }, v, a, b)
	}
	return v.Xor(a).Xor(b)
}

// XorAnd returns (v^a) & b in the same way.
func (v Vec) XorAnd(a, b Vec) Vec {
	if v.f.Target == AVX512 {
		return v.f.Ternary(func(v, a, b uint8) uint8 { return (v ^ a) & b }, v, a, b)
	}
	return v.Xor(a).And(b)
}

// AddBits is a full adder in every bit: it adds a and b to the variable v,
// which keeps the sum, and returns the carry.
func (v Vec) AddBits(a, b Vec) (carry Vec) {
	f := v.f
	if f.Target == AVX512 {
		v.Set(f.Ternary(func(v, a, b uint8) uint8 { return v ^ a ^ b }, v, a, b))
		return f.Ternary(func(a, b, sum uint8) uint8 { return a&b | (a^b)&^sum }, a, b, v)
	}
	differ := a.Xor(b)
	if f.Target == NEON {
		carry = differ.Select(v, a)
	} else {
		carry = a.And(b).Or(differ.And(v))
	}
	v.Set(v.Xor(differ))
	return carry
}

// ByteOnes returns a function that counts the ones in each byte. The two steps
// let its constants be loaded outside a loop.
func (f *Func) ByteOnes() func(Vec) Vec {
	if f.Target == NEON {
		return func(v Vec) Vec { return f.word(U8, 0x4e205800, "cnt v%d.16b, v%d.16b", v.reg) }
	}
	ones, nibbles := f.NibbleOnes(), f.Nibbles()
	return func(v Vec) Vec {
		low, high := nibbles(v)
		return ones.Lookup(low).Add(ones.Lookup(high))
	}
}

// WordOnes is [Func.ByteOnes] for lanes of 64 bits. It is one instruction with [VPOPCNTDQ].
func (f *Func) WordOnes() func(Vec) Vec {
	if f.Has(VPOPCNTDQ) {
		return func(v Vec) Vec { return f.newVec(U64, "VPOPCNTQ", v.reg) }
	}
	byteOnes := f.ByteOnes()
	return func(v Vec) Vec { return byteOnes(v).SumBytes() }
}

// NibbleOnes returns the table of the number of ones in a nibble.
func (f *Func) NibbleOnes() Vec {
	return f.LoadTable(f.Data([]byte{0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4}).At(0))
}

// Nibbles returns a function that splits each byte in two.
func (f *Func) Nibbles() func(Vec) (low, high Vec) {
	mask := f.Const(U8, 0x0f)
	return func(v Vec) (low, high Vec) {
		if f.Target == NEON {
			return mask.And(v), v.As(U8).Shr(4)
		}
		return mask.And(v), mask.And(v.As(U16).Shr(4))
	}
}
