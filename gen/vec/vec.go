// Package vec is the vector layer: a kernel is written once against it and
// comes out as Go assembly for AVX2, AVX-512 and NEON.
//
// The body of a [Kernel] is ordinary Go that runs at generation time, so a Go
// loop unrolls, and [Func.While] and its kin make loops in the output. Methods
// of [Int] and [Vec] return a new value; Set turns a value into a variable.
// Registers are allocated afterwards and never spilled: a kernel that needs too
// many is refused, as is one with an instruction that some CPU of its tier lacks,
// unless it names that [Feature]. Each operation has its three forms side by side.
//
// # When an expression is evaluated
//
// A call emits its instructions at the place where Go makes it. So an argument
// of a loop is computed once, before the loop, and only the body repeats. The one
// exception is a [Cond]: it emits its comparison at every branch that uses it, and
// compares the values that its two registers have there. Name a loop's bound on a
// line of its own:
//
//	end := p.Add(n)                // once, from the first value of p
//	f.DoWhile(p.Lt(end), func() {  // compared after every iteration
//		p.Inc(vec.Imm(64))
//	})
package vec

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/gotypes"
)

// A Target is an instruction set.
type Target string

// The targets. Their names are those of the tiers, and end the names of functions.
const (
	AVX2   Target = "AVX2"
	AVX512 Target = "AVX512"
	NEON   Target = "NEON"
)

// Width is the size of a vector in bytes.
func (t Target) Width() int { return pick(t, 32, 64, 16) }

func pick[T any](t Target, avx2, avx512, neon T) T {
	return map[Target]T{AVX2: avx2, AVX512: avx512, NEON: neon}[t]
}

// A Lane is the size of a vector's elements in bytes.
type Lane int

// The lane sizes.
const (
	U8  Lane = 1
	U16 Lane = 2
	U32 Lane = 4
	U64 Lane = 8
)

// Bits is the size of a lane in bits.
func (l Lane) Bits() int { return 8 * int(l) }

// A Kernel describes one function of package asm.
type Kernel struct {
	Name      string
	Doc       string   // completes a sentence that starts with Name
	Signature string   // in Go syntax, with built-in types and named results
	Writes    []string // the slice parameters that it stores to
	Schedule  bool     // reorder its instructions to hide their latency
	LookFar   bool     // in doing so, look as far ahead on AVX-512 as elsewhere
	Body      func(f *Func)
	Forms     []Form // in place of Body, if the caller chooses among several
	// Optional has each body written a second time, with [Func.Has] true of these.
	// The stub runs that version on the CPUs that have them all.
	Optional []Feature
}

// A Form is one of several bodies behind a kernel's signature: for another size
// of element, say, or for an extension that only some CPUs of a tier have.
type Form struct {
	Name    string
	Targets []Target  // nil for all
	Needs   []Feature // on the targets that they exist for; the stub panics on a CPU without them
	Body    func(f *Func)

	optional []Feature // those of the kernel, in the version that has them
}

// features returns what the gate of a form checks beyond the tier.
func (form Form) features(t Target) []Feature {
	return slices.Concat(t.among(form.Needs), form.optional)
}

// forms returns the forms of k that exist for t, in the order in which its stub tries them.
func (k Kernel) forms(t Target) (forms []Form) {
	all := k.Forms
	if all == nil {
		all = []Form{{Body: k.Body}}
	}
	for _, form := range all {
		if form.Targets != nil && !slices.Contains(form.Targets, t) {
			continue
		}
		if optional := t.among(k.Optional); len(optional) > 0 {
			faster := form
			faster.optional = optional
			forms = append(forms, faster)
		}
		forms = append(forms, form)
	}
	return forms
}

func (k Kernel) symbol(form Form, t Target) string {
	name := strings.ToLower(k.Name[:1]) + k.Name[1:] + form.Name
	for _, x := range form.optional {
		name += string(x)
	}
	return name + string(t)
}

// A Func is a kernel being written for one target.
type Func struct {
	Target
	name      string
	features  []Feature // what its gate checks beyond the tier
	signature *gotypes.Signature
	prologue  []instr
	code      []instr
	regs      []*register
	labels    int
	hoisted   map[string]Vec
	data      [][]byte
}

func (k Kernel) build(form Form, t Target) (f *Func, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%s: %v", k.symbol(form, t), cause)
		}
	}()
	f = &Func{Target: t, name: k.symbol(form, t), features: form.features(t), hoisted: map[string]Vec{}}
	f.signature = must(gotypes.ParseSignature(k.Signature))
	form.Body(f)
	if n := len(f.code); n == 0 || f.code[n-1].op != "RET" {
		f.Return()
	}
	f.code = append(f.prologue, f.code...)
	f.dropUnused()
	f.shareAdapters()
	f.foldLoads()
	written, tries := f.code, windows(t, k.LookFar)
	if !k.Schedule {
		tries = []int{1}
	}
	for _, window := range tries {
		f.code = schedule(written, window)
		err = f.allocate()
		if err == nil {
			return f, nil
		}
	}
	panic(err)
}

// must panics on an error; build reports the panic with the kernel's name.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Lanes is the number of lanes in a vector.
func (f *Func) Lanes(l Lane) int { return f.Width() / int(l) }

// Times returns the values of n calls of value, which is how a kernel unrolls.
func Times[T any](n int, value func(i int) T) []T {
	values := make([]T, n)
	for i := range values {
		values[i] = value(i)
	}
	return values
}

// Fold combines values in a balanced tree, which keeps dependency chains short.
func Fold[T any](values []T, combine func(a, b T) T) T {
	if len(values) == 1 {
		return values[0]
	}
	half := len(values) / 2
	return combine(Fold(values[:half], combine), Fold(values[half:], combine))
}
