// Package vec is the vector layer: a kernel is written once against it and
// comes out as Go assembly for AVX2, AVX-512 and NEON.
//
// The body of a [Kernel] is ordinary Go that runs at generation time, so a Go
// loop unrolls, and [Func.While] and its kin make loops in the output. Methods
// of [Int] and [Vec] return a new value; Set turns a value into a variable.
// Registers are allocated afterwards and never spilled: a kernel that needs too
// many is refused. Each operation has its three forms side by side.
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
	Body      func(f *Func)
	Forms     []Form // in place of Body, if the caller chooses among several
}

// A Form is one of several bodies behind a kernel's signature: for another size
// of element, say, or for an extension that only some CPUs of a tier have.
type Form struct {
	Name    string
	Targets []Target // nil for all
	Body    func(f *Func)
}

// forms returns the forms of k that exist for t.
func (k Kernel) forms(t Target) []Form {
	if k.Forms == nil {
		return []Form{{Body: k.Body}}
	}
	return slices.DeleteFunc(slices.Clone(k.Forms), func(form Form) bool {
		return form.Targets != nil && !slices.Contains(form.Targets, t)
	})
}

func (k Kernel) symbol(form Form, t Target) string {
	return strings.ToLower(k.Name[:1]) + k.Name[1:] + form.Name + string(t)
}

// A Func is a kernel being written for one target.
type Func struct {
	Target
	name      string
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
	f = &Func{Target: t, name: k.symbol(form, t), hoisted: map[string]Vec{}}
	f.signature = must(gotypes.ParseSignature(k.Signature))
	form.Body(f)
	if n := len(f.code); n == 0 || f.code[n-1].op != "RET" {
		f.Return()
	}
	f.code = append(f.prologue, f.code...)
	f.dropUnused()
	f.shareAdapters()
	f.foldLoads()
	written, tries := f.code, windows(t)
	if !k.Schedule {
		tries = []int{1}
	}
	for _, window := range tries {
		f.code = schedule(written, window)
		if err = f.allocate(); err == nil {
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
