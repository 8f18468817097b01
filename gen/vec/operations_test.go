package vec

import (
	"bytes"
	"fmt"
	"math"
	"math/bits"
	"slices"
)

// Each operation has a check here, beside what it means in plain Go. A new one is
// usually one line in laneChecks or shuffleChecks. results_test.go runs them.

var (
	allLanes = []Lane{U8, U16, U32, U64}
	upTo32   = []Lane{U8, U16, U32}
	from16   = []Lane{U16, U32, U64}
	from32   = []Lane{U32, U64}
)

func allChecks() []check {
	return slices.Concat(laneChecks(), multiplyChecks(), floatChecks(), shuffleChecks(), maskChecks(), memoryChecks(), scalarChecks(), flowChecks())
}

func forLanes(lanes []Lane, one func(l Lane) check) []check {
	return Times(len(lanes), func(i int) check { return one(lanes[i]) })
}

// onVectors checks a function from eight vectors to some. The plain form gives their
// lanes end to end, in the size result.
func onVectors(name string, l, result Lane, emit func(f *Func, v []Vec) []Vec, want func(v [][]uint64) []uint64) check {
	return check{
		name: fmt.Sprintf("%s/%d", name, l.Bits()),
		emit: func(f *Func, out, in Int) {
			for i, v := range emit(f, Times(8, func(i int) Vec { return f.Load(l, in.Vector(i)) })) {
				v.Store(out.Vector(i))
			}
		},
		want: func(width int, in []byte) []byte {
			return encode(result, want(Times(8, func(i int) []uint64 { return decode(l, in[i*width:][:width]) })))
		},
	}
}

// lanewise checks a function of the same lane of three vectors.
func lanewise(name string, l Lane, emit func(f *Func, a, b, c Vec) Vec, want func(a, b, c uint64) uint64) check {
	return onVectors(name, l, l,
		func(f *Func, v []Vec) []Vec { return []Vec{emit(f, v[0], v[1], v[2])} },
		func(v [][]uint64) []uint64 {
			return Times(len(v[0]), func(i int) uint64 { return want(v[0][i], v[1][i], v[2][i]) })
		})
}

func binaryChecks(name string, lanes []Lane, emit func(a, b Vec) Vec, want func(a, b uint64) uint64) []check {
	return forLanes(lanes, func(l Lane) check {
		return lanewise(name, l, func(_ *Func, a, b, _ Vec) Vec { return emit(a, b) }, func(a, b, _ uint64) uint64 { return want(a, b) })
	})
}

func ternaryChecks(name string, lanes []Lane, emit func(a, b, c Vec) Vec, want func(a, b, c uint64) uint64) []check {
	return forLanes(lanes, func(l Lane) check {
		return lanewise(name, l, func(_ *Func, a, b, c Vec) Vec { return emit(a, b, c) }, want)
	})
}

func oneIf(holds bool) uint64 {
	if holds {
		return 1
	}
	return 0
}

func total(lanes []uint64) uint64 { return Fold(lanes, func(a, b uint64) uint64 { return a + b }) }

func laneChecks() []check {
	word := []Lane{U64}
	shifts := func(name string, emit func(v Vec, n int) Vec, want func(x uint64, n int) uint64) []check {
		return forLanes(from16, func(l Lane) check {
			by := []int{0, 1, 5, l.Bits() - 1}
			return onVectors(name, l, l,
				func(_ *Func, v []Vec) []Vec { return Times(len(by), func(i int) Vec { return emit(v[0], by[i]) }) },
				func(v [][]uint64) []uint64 {
					n := len(v[0])
					return Times(len(by)*n, func(i int) uint64 { return want(v[0][i%n], by[i/n]) })
				})
		})
	}
	return slices.Concat(
		binaryChecks("Add", allLanes, Vec.Add, func(a, b uint64) uint64 { return a + b }),
		binaryChecks("Sub", allLanes, Vec.Sub, func(a, b uint64) uint64 { return a - b }),
		binaryChecks("SubSaturated", []Lane{U8, U16}, Vec.SubSaturated, func(a, b uint64) uint64 { return a - min(a, b) }),
		binaryChecks("Min", upTo32, Vec.Min, func(a, b uint64) uint64 { return min(a, b) }),
		binaryChecks("Max", upTo32, Vec.Max, func(a, b uint64) uint64 { return max(a, b) }),
		binaryChecks("And", word, Vec.And, func(a, b uint64) uint64 { return a & b }),
		binaryChecks("Or", word, Vec.Or, func(a, b uint64) uint64 { return a | b }),
		binaryChecks("Xor", word, Vec.Xor, func(a, b uint64) uint64 { return a ^ b }),
		binaryChecks("AndNot", word, Vec.AndNot, func(a, b uint64) uint64 { return a &^ b }),
		ternaryChecks("Select", word, Vec.Select, func(a, b, c uint64) uint64 { return a&b | c&^a }),
		ternaryChecks("Or3", word, Vec.Or3, func(a, b, c uint64) uint64 { return a | b | c }),
		ternaryChecks("OrAndNot", word, Vec.OrAndNot, func(a, b, c uint64) uint64 { return a | b&^c }),
		ternaryChecks("OrAnd", word, Vec.OrAnd, func(a, b, c uint64) uint64 { return a | b&c }),
		ternaryChecks("OrXor", word, Vec.OrXor, func(a, b, c uint64) uint64 { return a | (b ^ c) }),
		ternaryChecks("AndNotXor", word, Vec.AndNotXor, func(a, b, c uint64) uint64 { return a &^ (b ^ c) }),
		[]check{ternaryChecks("Ternary", word, func(a, b, c Vec) Vec { return a.f.Ternary(func(a, b, c uint8) uint8 { return a&^b ^ c }, a, b, c) },
			func(a, b, c uint64) uint64 { return a&^b ^ c })[0].only(AVX512)},
		ternaryChecks("Xor3", word, Vec.Xor3, func(a, b, c uint64) uint64 { return a ^ b ^ c }),
		ternaryChecks("XorAnd", word, Vec.XorAnd, func(a, b, c uint64) uint64 { return (a ^ b) & c }),
		forLanes([]Lane{U8, U16}, func(l Lane) check {
			return lanewise("AddSaturated", l, func(_ *Func, a, b, _ Vec) Vec { return a.AddSaturated(b) },
				func(a, b, _ uint64) uint64 { return min(a+b, 1<<l.Bits()-1) })
		}),
		binaryChecks("ShiftInTop", word, Vec.ShiftInTop, func(a, b uint64) uint64 { return a<<1 | b>>63 }),
		ternaryChecks("AddBits, carry", word, Vec.AddBits, func(a, b, c uint64) uint64 { return a&b | a&c | b&c }),
		ternaryChecks("AddBits, sum", word, func(a, b, c Vec) Vec {
			a.AddBits(b, c)
			return a
		}, func(a, b, c uint64) uint64 { return a ^ b ^ c }),
		binaryChecks("Copy and Set", word, func(a, b Vec) Vec {
			old := a.Copy()
			a.Set(b)
			return old.Sub(a)
		}, func(a, b uint64) uint64 { return a - b }),
		shifts("Shl", Vec.Shl, func(x uint64, n int) uint64 { return x << n }),
		shifts("Shr", Vec.Shr, func(x uint64, n int) uint64 { return x >> n }),
		forLanes(from32, func(l Lane) check {
			return lanewise("ShlBy", l, func(f *Func, a, b, _ Vec) Vec { return a.ShlBy(b.And(f.Const(l, 127))) },
				func(a, b, _ uint64) uint64 { return a << (b & 127) })
		}),
		forLanes(from32, func(l Lane) check {
			return lanewise("ShrBy", l, func(f *Func, a, b, _ Vec) Vec { return a.ShrBy(b.And(f.Const(l, 127))) },
				func(a, b, _ uint64) uint64 { return a >> (b & 127) })
		}),
		forLanes(allLanes, func(l Lane) check {
			return lanewise("ShiftIn", l, func(f *Func, a, b, _ Vec) Vec { return a.ShiftIn(b.And(f.Const(l, 1))) },
				func(a, b, _ uint64) uint64 { return a<<1 | b&1 })
		}),
		forLanes(allLanes, func(l Lane) check {
			low, quarter := uint64(1)<<(l.Bits()-1)-1, uint64(1)<<(l.Bits()-2)
			return lanewise("Reduce", l, func(f *Func, a, b, _ Vec) Vec {
				m := b.And(f.Const(l, low)).Or(f.Const(l, quarter))
				return a.And(f.Const(l, low)).Reduce(m)
			}, func(a, b, _ uint64) uint64 { return a & low % (b&low | quarter) })
		}),
		[]check{
			lanewise("ShiftInTop with VBMI2", U64, func(_ *Func, a, b, _ Vec) Vec { return a.ShiftInTop(b) },
				func(a, b, _ uint64) uint64 { return a<<1 | b>>63 }).only(AVX512).with(VBMI2),
			lanewise("SpreadTop", U64, func(_ *Func, a, _, _ Vec) Vec { return a.SpreadTop() }, func(a, _, _ uint64) uint64 { return -(a >> 63) }),
			lanewise("Zero", U8, func(f *Func, _, _, _ Vec) Vec { return f.Zero(U8) }, func(_, _, _ uint64) uint64 { return 0 }),
			lanewise("As", U16, func(_ *Func, a, b, _ Vec) Vec { return a.As(U8).Add(b) }, func(a, b, _ uint64) uint64 { return (a>>8+b>>8)<<8 | (a+b)&0xff }),
			lanewise("ByteOnes", U8, func(f *Func, a, _, _ Vec) Vec { return f.ByteOnes()(a) }, func(a, _, _ uint64) uint64 { return uint64(bits.OnesCount64(a)) }),
			lanewise("WordOnes", U64, func(f *Func, a, _, _ Vec) Vec { return f.WordOnes()(a) }, func(a, _, _ uint64) uint64 { return uint64(bits.OnesCount64(a)) }),
			lanewise("WordOnes", U64, func(f *Func, a, _, _ Vec) Vec { return f.WordOnes()(a) }, func(a, _, _ uint64) uint64 { return uint64(bits.OnesCount64(a)) }).
				only(AVX512).with(VPOPCNTDQ),
			lanewise("NibbleOnes", U8, func(f *Func, a, _, _ Vec) Vec { return f.NibbleOnes().Lookup(a.And(f.Const(U8, 15))) },
				func(a, _, _ uint64) uint64 { return uint64(bits.OnesCount64(a & 15)) }),
			lanewise("Nibbles", U8, func(f *Func, a, _, _ Vec) Vec {
				low, high := f.Nibbles()(a)
				return low.Add(low).Sub(high)
			}, func(a, _, _ uint64) uint64 { return 2*(a&15) - a>>4 }),
			lanewise("SumBytes", U64, func(_ *Func, a, _, _ Vec) Vec { return a.SumBytes() },
				func(a, _, _ uint64) uint64 { return total(decode(U8, encode(U64, []uint64{a}))) }),
			lanewise("SwapHalves", U64, func(_ *Func, a, _, _ Vec) Vec { return a.SwapHalves() }, func(a, _, _ uint64) uint64 { return a<<32 | a>>32 }),
			lanewise("LookupWide", U8, func(f *Func, a, _, _ Vec) Vec {
				table := f.Data(Times(128, func(i int) byte { return byte(3 * i) }))
				return f.Load(U8, table.Vector(0)).LookupWide(f.Load(U8, table.Vector(1)), a)
			}, func(a, _, _ uint64) uint64 { return a % 128 * 3 & 0xff }).only(AVX512).with(VBMI),
			lanewise("Has", U8, func(f *Func, _, _, _ Vec) Vec { return f.Const(U8, 2*oneIf(f.Has(VBMI))+oneIf(f.Has(GFNI))) },
				func(_, _, _ uint64) uint64 { return 2 }).only(AVX512).with(VBMI),
		},
	)
}

func multiplyChecks() []check {
	const low32, low52 = 1<<32 - 1, 1<<52 - 1
	product := func(a, b uint64) uint64 { return a * b }
	subMul := func(a, b, c uint64) uint64 { return a - b*c }
	pairSum := lanewise("PairSum", U32, func(f *Func, a, b, c Vec) Vec {
		sum := f.PairSum()
		sum.AddMul(a, b)
		sum.AddMul(a, c)
		return sum.Value()
	}, func(a, b, c uint64) uint64 {
		signed := func(x uint64) uint64 { return uint64(int16(x)) }
		return signed(a)*(signed(b)+signed(c)) + signed(a>>16)*(signed(b>>16)+signed(c>>16))
	})
	carryless := func(name string, mul func(v, w Vec, odd bool) Vec) check {
		return onVectors(name, U64, U64,
			func(_ *Func, v []Vec) []Vec { return []Vec{mul(v[0], v[1], false), mul(v[0], v[1], true)} },
			func(v [][]uint64) (lanes []uint64) {
				for odd := range 2 {
					for i := odd; i < len(v[0]); i += 2 {
						var low, high uint64
						for bit := range 64 {
							x := v[0][i] * (v[1][i] >> bit & 1)
							low, high = low^x<<bit, high^x>>(64-bit)
						}
						lanes = append(lanes, low, high)
					}
				}
				return lanes
			})
	}
	return slices.Concat(
		binaryChecks("Mul", []Lane{U16, U32}, Vec.Mul, product),
		ternaryChecks("SubMul", []Lane{U16, U32}, Vec.SubMul, subMul),
		binaryChecks("MulHighSigned", []Lane{U16}, Vec.MulHighSigned, func(a, b uint64) uint64 { return uint64(int16(a)) * uint64(int16(b)) >> 16 }),
		binaryChecks("MulEven", []Lane{U64}, Vec.MulEven, func(a, b uint64) uint64 { return (a & low32) * (b & low32) }),
		binaryChecks("MulHigh", []Lane{U32}, func(a, b Vec) Vec { return a.MulHigh(b, b.SwapHalves()) }, func(a, b uint64) uint64 { return a * b >> 32 }),
		[]check{
			binaryChecks("Mul", []Lane{U64}, Vec.Mul, product)[0].only(AVX512),
			ternaryChecks("SubMul", []Lane{U64}, Vec.SubMul, subMul)[0].only(AVX512),
			lanewise("AddMul52, low", U64, func(_ *Func, a, b, c Vec) Vec { return a.AddMul52(b, c, false) },
				func(a, b, c uint64) uint64 { return a + b*c&low52 }).only(AVX512).with(IFMA),
			lanewise("AddMul52, high", U64, func(_ *Func, a, b, c Vec) Vec { return a.AddMul52(b, c, true) }, func(a, b, c uint64) uint64 {
				high, _ := bits.Mul64(b<<12, c&low52)
				return a + high
			}).only(AVX512).with(IFMA),
			carryless("CarrylessMul", Vec.CarrylessMul).with(VPCLMULQDQ, PMULL),
			carryless("CarrylessMulByHalves", Vec.CarrylessMulByHalves).only(AVX2),
			lanewise("AddQuads", U32, func(_ *Func, a, b, c Vec) Vec {
				a.AddQuads(b, c)
				return a
			}, func(a, b, c uint64) uint64 {
				for shift := 0; shift < 32; shift += 8 {
					a += b >> shift & 0xff * uint64(int8(c>>shift))
				}
				return a
			}).only(AVX512).with(VNNI),
			lanewise("BytePairSum", U16, func(f *Func, a, b, c Vec) Vec {
				sum, small := f.BytePairSum(), a.And(f.Const(U8, 127))
				sum.AddMul(small, b)
				sum.AddMul(small, c)
				return sum.Value()
			}, func(a, b, c uint64) uint64 {
				signed := func(x uint64) uint64 { return uint64(int8(x)) }
				return a&127*(signed(b)+signed(c)) + a>>8&127*(signed(b>>8)+signed(c>>8))
			}),
			pairSum, pairSum.only(AVX512).with(VNNI),
		},
	)
}

// The operands are between 1 and 2 in size, so that no result is a NaN.
func floatChecks() []check {
	const signAndFraction, exponent = 1<<63 | (1<<52 - 1), 1023 << 52
	one := func(name string, emit func(a, b, c Float) Float, want func(a, b, c float64) float64) check {
		return lanewise("Float."+name, U64, func(f *Func, a, b, c Vec) Vec {
			float := func(v Vec) Float { return v.And(f.Const(U64, signAndFraction)).Or(f.Const(U64, exponent)).Float() }
			return emit(float(a), float(b), float(c)).Bits()
		}, func(a, b, c uint64) uint64 {
			float := func(x uint64) float64 { return math.Float64frombits(x&signAndFraction | exponent) }
			return math.Float64bits(want(float(a), float(b), float(c)))
		})
	}
	return []check{
		one("Add", func(a, b, _ Float) Float { return a.Add(b) }, func(a, b, _ float64) float64 { return a + b }),
		one("Sub", func(a, b, _ Float) Float { return a.Sub(b) }, func(a, b, _ float64) float64 { return a - b }),
		one("Mul", func(a, b, _ Float) Float { return a.Mul(b) }, func(a, b, _ float64) float64 { return a * b }),
		one("AddMul", Float.AddMul, func(a, b, c float64) float64 { return math.FMA(b, c, a) }),
		one("SubMul", Float.SubMul, func(a, b, c float64) float64 { return math.FMA(-b, c, a) }),
	}
}

func shuffleChecks() []check {
	pair := func(name string, lanes []Lane, emit func(v, w Vec) (Vec, Vec), from func(i, n int, l Lane) int) []check {
		return forLanes(lanes, func(l Lane) check {
			return onVectors(name, l, l, func(_ *Func, v []Vec) []Vec {
				first, second := emit(v[0], v[1])
				return []Vec{first, second}
			}, func(v [][]uint64) []uint64 {
				both := slices.Concat(v[0], v[1])
				return Times(len(both), func(i int) uint64 { return both[from(i, len(v[0]), l)] })
			})
		})
	}
	return slices.Concat(
		pair("Zip", from32, Vec.Zip, func(i, n int, _ Lane) int { return i/2 + i%2*n }),
		pair("Unzip", from32, Vec.Unzip, func(i, n int, _ Lane) int { return i%n*2 + i/n }),
		pair("ZipWithin", allLanes, Vec.ZipWithin, func(i, n int, l Lane) int {
			block, second, lane := 16/int(l), i/n, i%n
			return lane/block*block + second*block/2 + lane%block/2 + i%2*n
		}),
		forLanes(upTo32, func(l Lane) check {
			return onVectors("Widen", l, 2*l, func(_ *Func, v []Vec) []Vec {
				low, high := v[0].Widen()
				return []Vec{low, high}
			}, func(v [][]uint64) []uint64 { return v[0] })
		}),
		[]check{
			onVectors("Permuter", U32, U32,
				func(f *Func, v []Vec) []Vec {
					return []Vec{f.Permuter(v[1].And(f.Const(U32, uint64(f.Lanes(U32)-1))))(v[0])}
				},
				func(v [][]uint64) []uint64 {
					return Times(len(v[0]), func(i int) uint64 { return v[0][v[1][i]%uint64(len(v[0]))] })
				}),
			onVectors("Transpose", U64, U64,
				func(f *Func, v []Vec) []Vec { return Transpose(v[:f.Lanes(U64)]) },
				func(v [][]uint64) []uint64 {
					n := len(v[0])
					return Times(n*n, func(i int) uint64 { return v[i%n][i/n] })
				}),
			onVectors("Transpose", U32, U32,
				func(f *Func, v []Vec) []Vec { return Transpose(slices.Concat(v, v)[:f.Lanes(U32)])[:4] },
				func(v [][]uint64) []uint64 {
					n := len(v[0])
					return Times(4*n, func(i int) uint64 { return v[i%n%len(v)][i/n] })
				}),
			onVectors("Sum", U64, U64,
				func(f *Func, v []Vec) []Vec { return []Vec{f.Splat(U64, v[0].Sum())} },
				func(v [][]uint64) []uint64 { return slices.Repeat([]uint64{total(v[0])}, len(v[0])) }),
		},
	)
}

func maskChecks() []check {
	counting := func(name string, lanes []Lane, emit func(a, b Vec) Mask, want func(a, b uint64) bool) []check {
		return ternaryChecks(name+" and IncWhere", lanes, func(a, b, c Vec) Vec {
			c.IncWhere(emit(a, b))
			return c
		}, func(a, b, c uint64) uint64 { return c + oneIf(want(a, b)) })
	}
	// bitsOf checks Bits on as many vectors as have so many lanes, or on one.
	bitsOf := func(name string, l Lane, lanes int, emit func(f *Func, v Vec) Mask, want func(x uint64) bool) check {
		return check{
			name: fmt.Sprintf("Bits of %s/%d lanes", name, lanes),
			emit: func(f *Func, out, in Int) {
				Bits(Times(max(lanes/f.Lanes(l), 1), func(i int) Mask { return emit(f, f.Load(l, in.Vector(i))) })...).Store(U64, out.At(0))
			},
			want: func(width int, in []byte) []byte {
				var word uint64
				for i, x := range decode(l, in[:max(lanes*int(l), width)]) {
					word |= oneIf(want(x)) << i
				}
				return encode(U64, []uint64{word})
			},
		}
	}
	checks := slices.Concat(
		counting("Eq", allLanes, Vec.Eq, func(a, b uint64) bool { return a == b }),
		ternaryChecks("Lt and AddWhere", []Lane{U64}, func(a, b, c Vec) Vec { return c.AddWhere(a.Lt(b), a) },
			func(a, b, c uint64) uint64 { return c + a*oneIf(a < b) }),
		counting("Le", upTo32, Vec.Le, func(a, b uint64) bool { return a <= b }),
	)
	for _, lanes := range []int{16, 64} {
		checks = append(checks,
			bitsOf("Negative", U8, lanes, func(_ *Func, v Vec) Mask { return v.Negative() }, func(x uint64) bool { return x >= 128 }),
			bitsOf("Le", U32, lanes, func(f *Func, v Vec) Mask { return v.Le(f.Const(U32, 1<<31)) }, func(x uint64) bool { return x <= 1<<31 }))
	}
	return checks
}

func memoryChecks() []check {
	repeated := func(name string, size int, emit func(f *Func, in Int) Vec) check {
		return check{
			name: fmt.Sprintf("%s/%d bytes", name, size),
			emit: func(f *Func, out, in Int) { emit(f, in).Store(out.At(0)) },
			want: func(width int, in []byte) []byte { return bytes.Repeat(in[3:][:size], width/size) },
		}
	}
	loadRepeated := func(size int) check {
		return repeated("LoadRepeated", size, func(f *Func, in Int) Vec { return f.LoadRepeated(U32, in.At(3), size) })
	}
	table := []byte("thirteen long")
	return slices.Concat(
		forLanes(allLanes, func(l Lane) check {
			return repeated("Splat", int(l), func(f *Func, in Int) Vec { return f.Splat(l, f.LoadInt(U64, in.At(3))) })
		}),
		forLanes(allLanes, func(l Lane) check {
			return repeated("LoadSplat", int(l), func(f *Func, in Int) Vec { return f.LoadSplat(l, in.Index(f.Int(3))) })
		}),
		forLanes(allLanes, func(l Lane) check {
			return check{
				name: fmt.Sprint("LoadInt and Int.Store/", l.Bits()),
				emit: func(f *Func, out, in Int) {
					f.LoadInt(l, in.Index(f.Int(3))).Store(U64, out.At(0))
					f.LoadInt(U64, in.At(3)).Store(l, out.Index(f.Int(8)))
				},
				want: func(_ int, in []byte) []byte { return slices.Concat(encode(U64, decode(l, in[3:][:l])), in[3:][:l]) },
			}
		}),
		[]check{
			loadRepeated(4), loadRepeated(8), loadRepeated(16), loadRepeated(32).only(AVX2, AVX512), loadRepeated(64).only(AVX512),
			{
				name: "Load and Store at an index, after Prefetch",
				emit: func(f *Func, out, in Int) {
					f.Prefetch(f.Int(0).At(64))
					f.Load(U8, in.At(1)).Store(out.At(0))
					f.Load(U8, in.Index(f.Int(5))).Store(out.Index(f.Int(int64(f.Width()))))
				},
				want: func(width int, in []byte) []byte { return slices.Concat(in[1:][:width], in[5:][:width]) },
			},
			{
				name: "LoadTable and Lookup",
				emit: func(f *Func, out, in Int) {
					f.LoadTable(in.At(100)).Lookup(f.Load(U8, in.At(0)).And(f.Const(U8, 15))).Store(out.At(0))
				},
				want: func(width int, in []byte) []byte { return Times(width, func(i int) byte { return in[100+in[i]&15] }) },
			},
			{
				name: "Plus",
				emit: func(f *Func, out, in Int) { f.Load(U8, in.Index(f.Int(3)).Plus(16)).Store(out.At(16).Plus(-16)) },
				want: func(width int, in []byte) []byte { return in[19:][:width] },
			},
			{
				name: "LoadTwo",
				emit: func(f *Func, out, in Int) {
					for i, x := range f.LoadTwo(in.At(3)) {
						x.Store(U64, out.At(8*i))
					}
				},
				want: func(_ int, in []byte) []byte { return in[3:][:16] },
			},
			{
				name: "LoadWidened",
				emit: func(f *Func, out, in Int) {
					for i, v := range f.LoadWidened(in) {
						v.Store(out.Vector(i))
					}
				},
				want: func(width int, in []byte) []byte { return encode(U32, decode(U8, in[:width])) },
			},
			{
				name: "Data",
				emit: func(f *Func, out, _ Int) { f.LoadInt(U64, f.Data(table).At(5)).Store(U64, out.At(0)) },
				want: func(int, []byte) []byte { return table[5:] },
			},
		},
	)
}

// onInts checks a function of the first two words of the input.
func onInts(name string, emit func(f *Func, a, b Int) Int, want func(a, b uint64) uint64) check {
	return check{
		name: name,
		emit: func(f *Func, out, in Int) {
			emit(f, f.LoadInt(U64, in.At(0)), f.LoadInt(U64, in.At(8))).Store(U64, out.At(0))
		},
		want: func(_ int, in []byte) []byte {
			words := decode(U64, in[:16])
			return encode(U64, []uint64{want(words[0], words[1])})
		},
	}
}

// withScalars checks an operation with a register, and with constants of each encoding.
func withScalars(name string, emit func(f *Func, a Int, b Scalar) Int, want func(a, b uint64) uint64) []check {
	checks := []check{onInts(name, func(f *Func, a, b Int) Int { return emit(f, a, b) }, want)}
	for _, c := range []Imm{1, 200, -70000} {
		checks = append(checks, onInts(fmt.Sprint(name, "/", c),
			func(f *Func, a, _ Int) Int { return emit(f, a, c) }, func(a, _ uint64) uint64 { return want(a, uint64(c)) }))
	}
	return checks
}

func scalarChecks() []check {
	binary := func(name string, emit func(a Int, b Scalar) Int, want func(a, b uint64) uint64) []check {
		return withScalars("Int."+name, func(_ *Func, a Int, b Scalar) Int { return emit(a, b) }, want)
	}
	return slices.Concat(
		binary("Add", Int.Add, func(a, b uint64) uint64 { return a + b }),
		binary("Sub", Int.Sub, func(a, b uint64) uint64 { return a - b }),
		binary("And", Int.And, func(a, b uint64) uint64 { return a & b }),
		binary("Or", Int.Or, func(a, b uint64) uint64 { return a | b }),
		binary("Inc", func(a Int, b Scalar) Int {
			a.Inc(b)
			return a
		}, func(a, b uint64) uint64 { return a + b }),
		[]check{
			onInts("Int.Mul", func(_ *Func, a, b Int) Int { return a.Mul(b) }, func(a, b uint64) uint64 { return a * b }),
			onInts("Int.Shl", func(_ *Func, a, b Int) Int { return a.Shl(13).Add(b.Shl(0)) }, func(a, b uint64) uint64 { return a<<13 + b }),
			onInts("Int.Shr", func(_ *Func, a, b Int) Int { return a.Shr(13).Add(b.Shr(63)) }, func(a, b uint64) uint64 { return a>>13 + b>>63 }),
			onInts("ShlBy", func(_ *Func, a, b Int) Int { return a.ShlBy(b) }, func(a, b uint64) uint64 { return a << (b % 64) }),
			onInts("ShrBy", func(_ *Func, a, b Int) Int { return a.ShrBy(b) }, func(a, b uint64) uint64 { return a >> (b % 64) }),
			onInts("LowHalf", func(_ *Func, a, _ Int) Int { return a.LowHalf() }, func(a, _ uint64) uint64 { return a & math.MaxUint32 }),
			onInts("LowBits", func(_ *Func, a, b Int) Int { return a.LowBits(b.And(Imm(63))) }, func(a, b uint64) uint64 { return a & (1<<(b%64) - 1) }),
			onInts("Struct", func(f *Func, _, _ Int) Int { return f.LoadInt(U16, f.Base("in").Struct(f.Int(1))(6)) }, func(_, b uint64) uint64 { return b >> 48 }),
			onInts("TrailingZeros", func(_ *Func, a, _ Int) Int { return a.TrailingZeros() }, func(a, _ uint64) uint64 { return uint64(bits.TrailingZeros64(a)) }),
			onInts("Int.Copy and Set", func(_ *Func, a, b Int) Int {
				old := a.Copy()
				a.Set(b)
				return old.Sub(a)
			}, func(a, b uint64) uint64 { return a - b }),
			onInts("Int", func(f *Func, _, _ Int) Int { return f.Int(1<<40 + 1).Add(f.Int(-3)).Add(f.Int(1 << 31)) }, func(_, _ uint64) uint64 { return 1<<40 - 2 + 1<<31 }),
			onInts("Arg", func(f *Func, _, _ Int) Int { return f.Arg("argument") }, func(_, _ uint64) uint64 { return argument }),
			onInts("Base and Len", func(f *Func, _, _ Int) Int { return f.LoadInt(U64, f.Base("in").At(8)).Add(f.Len("in")) },
				func(_, b uint64) uint64 { return b + bufferLen }),
		},
	)
}

func flowChecks() []check {
	// outcome has bit 0 if c holds, and bit 1 if its opposite does.
	outcome := func(f *Func, c Cond) Int {
		x := f.Int(0)
		f.If(c, func() { x.Inc(Imm(1)) })
		f.If(c.Not(), func() { x.Inc(Imm(2)) })
		return x
	}
	comparison := func(name string, emit func(a Int, b Scalar) Cond, want func(a, b int64) bool) []check {
		return withScalars("Int."+name, func(f *Func, a Int, b Scalar) Int { return outcome(f, emit(a, b)) },
			func(a, b uint64) uint64 { return 2 - oneIf(want(int64(a), int64(b))) })
	}
	test := func(name string, emit func(v, w Vec) Cond, want func(a, b uint64) uint64) check {
		return onVectors(name, U64, U64,
			func(f *Func, v []Vec) []Vec { return []Vec{f.Splat(U64, outcome(f, emit(v[0], v[1])))} },
			func(v [][]uint64) []uint64 {
				found := slices.Max(Times(len(v[0]), func(i int) uint64 { return want(v[0][i], v[1][i]) })) != 0
				return slices.Repeat([]uint64{2 - oneIf(found)}, len(v[0]))
			})
	}
	// A loop's body counts its iterations, up to an end from 0 to 15.
	loop := func(name string, emit func(f *Func, i, end Int, count func()), want func(end uint64) uint64) check {
		return onInts(name, func(f *Func, a, _ Int) Int {
			iterations := f.Int(0)
			emit(f, f.Int(0), a.And(Imm(15)), func() { iterations.Inc(Imm(1)) })
			return iterations
		}, func(a, _ uint64) uint64 { return want(a & 15) })
	}
	countAndStep := func(i Int, count func()) func() {
		return func() {
			count()
			i.Inc(Imm(1))
		}
	}
	return slices.Concat(
		comparison("Eq", Int.Eq, func(a, b int64) bool { return a == b }),
		comparison("Lt", Int.Lt, func(a, b int64) bool { return a < b }),
		comparison("Le", Int.Le, func(a, b int64) bool { return a <= b }),
		[]check{
			test("Intersects", Vec.Intersects, func(a, b uint64) uint64 { return a & b }),
			test("Any", func(v, _ Vec) Cond { return v.Any() }, func(a, _ uint64) uint64 { return a }),
			onInts("IfElse", func(f *Func, a, b Int) Int {
				f.IfElse(a.Lt(b), func() { a.Inc(Imm(1)) }, func() { a.Inc(Imm(2)) })
				return a
			}, func(a, b uint64) uint64 { return a + 2 - oneIf(int64(a) < int64(b)) }),
			loop("While", func(f *Func, i, end Int, count func()) { f.While(i.Lt(end), countAndStep(i, count)) }, func(end uint64) uint64 { return end }),
			loop("DoWhile", func(f *Func, i, end Int, count func()) { f.DoWhile(i.Lt(end), countAndStep(i, count)) }, func(end uint64) uint64 { return max(end, 1) }),
			loop("Step", func(f *Func, i, end Int, count func()) { f.Step(i, end, 3, count) }, func(end uint64) uint64 { return end / 3 }),
			loop("Until", func(f *Func, i, end Int, count func()) { f.Until(i, end.Shl(2), 4, count) }, func(end uint64) uint64 { return end }),
			loop("Block", func(f *Func, i, end Int, count func()) {
				f.Block(func(leaveIf func(Cond)) {
					f.Until(i, end, 1, func() {
						leaveIf(i.Eq(Imm(7)))
						count()
					})
				})
			}, func(end uint64) uint64 { return min(end, 7) }),
			{
				name: "Return", result: 9,
				emit: func(f *Func, out, in Int) {
					first := f.LoadInt(U8, in.At(0))
					f.If(first.Lt(Imm(128)), func() { f.Return(f.Int(9)) })
					first.Store(U8, out.At(0))
				},
				want: func(_ int, in []byte) []byte { return in[:in[0]/128] },
			},
		},
	)
}
