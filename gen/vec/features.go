package vec

import (
	"fmt"
	"slices"
	"strings"
)

// A function's gate is what is checked before it runs: its tier, and the features
// that its [Form] needs. A function with an instruction outside its gate is refused.

// A Feature is an extension that only some CPUs of a tier have. Its value names
// the function of package internal/cpuextra that detects it.
type Feature string

// The features. A new one needs a line here, one in extras, and its function.
const (
	GFNI       Feature = "GFNI"
	IFMA       Feature = "IFMA"
	PMULL      Feature = "PMULL"
	VBMI       Feature = "VBMI"
	VBMI2      Feature = "VBMI2"
	VNNI       Feature = "VNNI"
	VPCLMULQDQ Feature = "VPCLMULQDQ"
	VPOPCNTDQ  Feature = "VPOPCNTDQ"
)

// extras has each feature's name in the Requires lines, and the targets that may use it.
var extras = map[Feature]struct {
	isa     string
	targets []Target
}{
	GFNI:       {"GFNI", []Target{AVX512}},
	IFMA:       {"AVX512IFMA", []Target{AVX512}},
	PMULL:      {"PMULL", []Target{NEON}},
	VBMI:       {"AVX512VBMI", []Target{AVX512}},
	VBMI2:      {"AVX512VBMI2", []Target{AVX512}},
	VNNI:       {"AVX512VNNI", []Target{AVX512}},
	VPCLMULQDQ: {"VPCLMULQDQ", []Target{AVX2, AVX512}},
	VPOPCNTDQ:  {"AVX512VPOPCNTDQ", []Target{AVX512}},
}

// baseline returns what every CPU of a tier has, in avo's names. A test in package
// dispatch holds the output to what that package really checks.
func (t Target) baseline() []string {
	avx2 := []string{"CMOV", "MMX+", "SSE", "SSE2", "AVX", "AVX2", "BMI", "BMI2", "FMA3", "PCLMULQDQ", "POPCNT"}
	return pick(t, avx2, slices.Concat(avx2, []string{"AVX512F", "AVX512BW", "AVX512DQ", "AVX512VL"}), []string{"NEON"})
}

// among returns those of some features that exist for t.
func (t Target) among(features []Feature) []Feature {
	return slices.DeleteFunc(slices.Clone(features), func(x Feature) bool { return !slices.Contains(extras[x].targets, t) })
}

// Has reports whether the function being written runs only on CPUs with a feature.
func (f *Func) Has(x Feature) bool { return slices.Contains(f.features, x) }

// checkGate refuses an instruction unless the gate covers every extension in isa.
func (f *Func) checkGate(instruction string, isa ...string) error {
	for _, name := range isa {
		covers := func(x Feature) bool { return extras[x].isa == name }
		if !slices.Contains(f.baseline(), name) && !slices.ContainsFunc(f.features, covers) {
			return fmt.Errorf("%s: %s needs %s, which its gate does not check", f.name, instruction, name)
		}
	}
	return nil
}

// arm64Instructions lists, by extension, every mnemonic that may be emitted: Go's
// in capitals, and in lower case those that go out as words. avo knows those of x86.
var arm64Instructions = map[string][]string{
	"NEON": strings.Fields(`
		ADD AND BEQ BGE BGT BIC BLE BLT BNE CLZ CMP FMOVQ JMP LSL LSR MOVB MOVBU MOVD MOVH MOVHU MOVW MOVWU
		MUL ORR PRFM RBIT RET SUB VMOV
		add addp and bic bit cmeq cmhi cmhs cmlt cnt dup eor fadd fmla fmls fmov fmul fsub ld1r ldr mls
		movi mul neg orr rev64 shl sli smlal smlal2 smull smull2 str sub tbl uaddlp umax umaxp umin umull umull2
		uqadd uqsub ushl ushll ushll2 ushr uzp1 uzp2 xtn zip1 zip2`),
	"PMULL": {"pmull", "pmull2"},
}

// arm64Narrow lists those whose encoding for 64-bit lanes is an illegal instruction.
var arm64Narrow = []string{"mls", "mul", "umax", "umaxp", "umin"}

// arm64Extension returns the extension that an instruction belongs to.
func arm64Extension(in instr) (mnemonic, isa string, err error) {
	mnemonic, operands, _ := strings.Cut(in.op, " ")
	if slices.Contains(arm64Narrow, mnemonic) && strings.Contains(operands, ".2d") {
		return "", "", fmt.Errorf("NEON has no %s for 64-bit lanes", mnemonic)
	}
	for isa, mnemonics := range arm64Instructions {
		if slices.Contains(mnemonics, mnemonic) {
			return mnemonic, isa, nil
		}
	}
	return "", "", fmt.Errorf("unknown instruction %q: list it under its extension in arm64Instructions", mnemonic)
}

// arm64Requires checks f against its gate, and returns the extensions that it uses.
func (f *Func) arm64Requires() ([]string, error) {
	var used []string
	for _, in := range f.code {
		if in.op == "" {
			continue
		}
		mnemonic, isa, err := arm64Extension(in)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", f.name, err)
		}
		if err := f.checkGate(mnemonic, isa); err != nil {
			return nil, err
		}
		used = append(used, isa)
	}
	slices.Sort(used)
	return slices.Compact(used), nil
}
