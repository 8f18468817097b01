package main

import "github.com/kangaroo/kangaroo/gen/vec"

// A field is one way to compute modulo a prime p. Between the passes of a
// transform, values are in a lazy form of the field's own: only partly reduced.
type field interface {
	lane() vec.Lane
	// lacksRegisters says that three factors do not fit in the registers beside the work.
	lacksRegisters() bool
	// factor prepares a multiplier from its two table entries. If splat is set,
	// all their lanes are alike.
	factor(value, quotient vec.Vec, splat bool) factor

	// enter takes residues below p to the lazy form of either direction.
	enter(x vec.Vec) vec.Vec
	// forward returns x+wy and x-wy. It may let values grow unless reduce is set,
	// which a pass does for the chain of x operands at its start.
	forward(x, y vec.Vec, w factor, reduce bool) (vec.Vec, vec.Vec)
	// inverse returns x+y and w(x-y). The sum may grow unless reduce is set, which
	// a pass does at every second level and at its last.
	inverse(x, y vec.Vec, w factor, reduce bool) (vec.Vec, vec.Vec)
	// mulLazy returns wx in the lazy form of either direction.
	mulLazy(x vec.Vec, w factor) vec.Vec
	// leave takes the output of forward to residues below p.
	leave(x vec.Vec) vec.Vec
	// scale returns the residue of w times an output of inverse.
	scale(x vec.Vec, w factor) vec.Vec

	// multiplier returns a function that multiplies residues.
	multiplier() func(a, b vec.Vec) vec.Vec
	// add adds residues.
	add(a, b vec.Vec) vec.Vec
}

// A factor is a multiplier that is known in advance, with Shoup's quotient
// floor(value*R/p). Whichever parts a field does not use cost nothing.
type factor struct {
	value, quotient               vec.Vec
	valueSwapped, quotientSwapped vec.Vec // with the halves of each 64 bits exchanged
	isOne                         bool    // in place of all those; only butterflies and mulLazy take it
}

// The kernels' argument "modulus" is four uint64s.
const (
	modulusP        = 0
	modulusInverse  = 8  // 1/p: modulo R, or as a float
	modulusR        = 16 // R modulo p; p as a float
	modulusQuotient = 24 // the quotient of that
)

// A fieldKind names a form of the transform kernels.
type fieldKind struct {
	name    string
	targets []vec.Target
	needs   []vec.Feature
	prepare func(f *vec.Func, modulus vec.Int) field
}

var (
	lazy32  = fieldKind{name: "Lazy32", prepare: newShoupField(vec.U32, 32, true)}   // p < 2^30
	tight32 = fieldKind{name: "Tight32", prepare: newShoupField(vec.U32, 32, false)} // p < 2^31
	float50 = fieldKind{name: "Float50", prepare: newFMAField}                       // p < 2^50
	lazy64  = fieldKind{name: "Lazy64", prepare: newShoupField(vec.U64, 64, true)}   // p < 2^62
	ifma50  = fieldKind{                                                             // p < 2^50
		name: "IFMA50", prepare: newShoupField(vec.U64, 52, true),
		targets: []vec.Target{vec.AVX512}, needs: []vec.Feature{vec.IFMA},
	}

	goldilocks = fieldKind{name: "Goldilocks", prepare: newGoldilocksField} // p = 2^64 - 2^32 + 1

	allFields = []fieldKind{lazy32, tight32, float50, ifma50, lazy64, goldilocks}
)

// inFields returns a form of body for each kind of field.
func inFields(kinds []fieldKind, body func(f *vec.Func, in field)) []vec.Form {
	return vec.Times(len(kinds), func(i int) vec.Form {
		return vec.Form{Name: kinds[i].name, Targets: kinds[i].targets, Needs: kinds[i].needs, Body: func(f *vec.Func) {
			body(f, kinds[i].prepare(f, f.Arg("modulus")))
		}}
	})
}
