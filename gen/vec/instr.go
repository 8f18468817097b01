package vec

import "slices"

// class is a register file.
type class int

const (
	general class = iota
	vector
	opmask // AVX-512's K registers
)

// A register is virtual until allocate gives it a number.
type register struct {
	class  class
	id     int
	number int
}

// An operand is a *register or one of the types below, or a [Mem].
type operand interface{ isOperand() }

type (
	immediate int64
	label     string
	// view is a register under the name of another size, in bytes.
	view struct {
		*register
		size int
	}
	// slot is an argument or result on the stack.
	slot struct {
		name   string
		offset int
	}
	// symbol is the address of constant data.
	symbol string
)

func (*register) isOperand() {}
func (immediate) isOperand() {}
func (label) isOperand()     {}
func (slot) isOperand()      {}
func (symbol) isOperand()    {}
func (Mem) isOperand()       {}

// effect is what an instruction does to its last operand. It reads the others.
type effect int

const (
	reads effect = iota
	writes
	updates
	copies // writes, with the value of the first operand
)

// An instr has its operands in the order of Go's assembler, destination last.
type instr struct {
	op       string // empty for the definition of a label
	args     []operand
	effect   effect
	encoding uint32 // of a NEON word, with zero register fields
	foldable bool   // x86 can take the first operand from memory
	adapts   bool   // it only puts its operand in the form that another instruction takes
}

// registers returns what in reads, and what it writes, if anything.
func (in instr) registers() (uses []*register, def *register) {
	for i, arg := range in.args {
		if v, ok := arg.(view); ok {
			arg = v.register
		}
		switch arg := arg.(type) {
		case Mem:
			uses = append(uses, arg.base.reg)
			if arg.index != nil {
				uses = append(uses, arg.index)
			}
		case *register:
			last := i == len(in.args)-1
			if last && in.effect != reads {
				def = arg
			}
			if !last || in.effect == reads || in.effect == updates {
				uses = append(uses, arg)
			}
		}
	}
	return uses, def
}

func (f *Func) newRegister(c class) *register {
	r := &register{class: c, id: len(f.regs)}
	f.regs = append(f.regs, r)
	return r
}

func (f *Func) emit(e effect, op string, args ...operand) {
	f.code = append(f.code, instr{op: op, args: args, effect: e})
}

// define emits an instruction that writes a new register, which it returns.
func (f *Func) define(c class, op string, args ...operand) *register {
	r := f.newRegister(c)
	f.emit(writes, op, append(args, r)...)
	return r
}

// hoist computes a constant once, on entry. It then holds a register until its
// last use, so it suits the targets that have 32.
func (f *Func) hoist(name string, compute func() Vec) Vec {
	if _, ok := f.hoisted[name]; !ok {
		body := f.code
		f.code = f.prologue
		f.hoisted[name] = compute()
		f.prologue, f.code = f.code, body
	}
	return f.hoisted[name]
}

// readers counts the instructions that read each register.
func (f *Func) readers() map[*register]int {
	counts := map[*register]int{}
	for _, in := range f.code {
		uses, _ := in.registers()
		for _, r := range uses {
			counts[r]++
		}
	}
	return counts
}

// dropUnused removes the values that nothing reads, so that shared code may
// compute whatever any of its users needs.
func (f *Func) dropUnused() {
	for before := 0; before != len(f.code); {
		before = len(f.code)
		readers := f.readers()
		f.code = slices.DeleteFunc(f.code, func(in instr) bool {
			_, def := in.registers()
			return def != nil && readers[def] == 0
		})
	}
}
