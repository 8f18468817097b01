package vec

import (
	"fmt"
	"strings"
	"testing"
)

var hold = Kernel{Name: "Hold", Signature: "func(p []byte)"}

// holding keeps n vectors live at once.
func holding(n int) Form {
	return Form{Body: func(f *Func) {
		p := f.Base("p")
		for i, v := range Times(n, func(i int) Vec { return f.Load(U8, p.Vector(i)) }) {
			v.Store(p.Vector(n - i))
		}
	}}
}

func TestRegisterLimits(t *testing.T) {
	for target, limit := range map[Target]int{AVX2: 16, AVX512: 32, NEON: 32} {
		if _, err := hold.build(holding(limit), target); err != nil {
			t.Error(err)
		}
		if _, err := hold.build(holding(limit+1), target); err == nil || !strings.Contains(err.Error(), "vector registers") {
			t.Errorf("%d vectors on %s: got error %v", limit+1, target, err)
		}
	}
}

// on returns a body that stores a function of a vector on one target, and is empty on the others.
func on(t Target, l Lane, value func(v Vec) Vec) func(f *Func) {
	return func(f *Func) {
		if f.Target == t {
			value(f.Load(l, f.Base("p").At(0))).Store(f.Base("p").At(0))
		}
	}
}

func TestMistakesAreRefused(t *testing.T) {
	least := func(v Vec) Vec { return v.Min(v.Copy()) }
	clmul := func(v Vec) Vec { return v.CarrylessMul(v, false) }
	for want, body := range map[string]func(f *Func){
		"holdAVX2: VPMINUQ needs AVX512F":           on(AVX2, U64, least),
		"holdAVX2: VPCLMULQDQ needs VPCLMULQDQ":     on(AVX2, U64, clmul),
		"holdAVX512: VPCLMULQDQ needs VPCLMULQDQ":   on(AVX512, U64, clmul),
		"holdAVX512: VPERMT2B needs AVX512VBMI":     on(AVX512, U8, func(v Vec) Vec { low, _ := v.Zip(v); return low }),
		"holdAVX512: VPMADD52LUQ needs AVX512IFMA":  on(AVX512, U64, func(v Vec) Vec { return v.AddMul52(v, v, false) }),
		"holdNEON: pmull needs PMULL":               on(NEON, U64, clmul),
		"holdNEON: NEON has no umin for 64-bit":     on(NEON, U64, least),
		`holdNEON: unknown instruction "udot"`:      on(NEON, U32, func(v Vec) Vec { return v.binary("", 0x6e009400, "udot", v) }),
		"holdAVX2: Unzip does not take 8-bit lanes": on(AVX2, U8, func(v Vec) Vec { even, _ := v.Unzip(v); return even }),
		"holdNEON: Bits does not take 4 lanes":      on(NEON, U32, func(v Vec) Vec { return v.f.Splat(U32, Bits(v.Eq(v))) }),
		"some path has not computed": func(f *Func) {
			var v Vec
			f.If(f.Len("p").Eq(Imm(0)), func() { v = f.Zero(U8) })
			v.Store(f.Base("p").At(0))
		},
		`unknown variable "q"`: func(f *Func) { f.Base("q") },
	} {
		_, err := Files("hold", []Kernel{{Name: "Hold", Signature: "func(p []byte)", Body: body}})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want %s", err, want)
		}
	}
}

// Each feature admits its own instructions, in a version that the stub gates and tries first.
func TestOptionalFeaturesAreGated(t *testing.T) {
	for feature, use := range map[Feature]func(v Vec) Vec{
		GFNI:      func(v Vec) Vec { return v.f.newVec(U8, "VGF2P8AFFINEQB", immediate(0), v.reg, v.reg) },
		VBMI:      func(v Vec) Vec { return v.f.newVec(U8, "VPERMB", v.reg, v.reg) },
		VBMI2:     func(v Vec) Vec { return v.f.newVec(U64, "VPSHLDQ", immediate(1), v.reg, v.reg) },
		VNNI:      func(v Vec) Vec { return v.f.newVec(U32, "VPDPWSSD", v.reg, v.reg) },
		VPOPCNTDQ: func(v Vec) Vec { return v.f.newVec(U64, "VPOPCNTQ", v.reg) },
	} {
		k := Kernel{Name: "Hold", Signature: "func(p []byte)", Optional: []Feature{feature}, Body: on(AVX512, U8, use)}
		if _, err := Files("hold", []Kernel{k}); err == nil || !strings.HasPrefix(err.Error(), "holdAVX512: ") {
			t.Errorf("%s in both versions: got error %v", feature, err)
		}
		k.Body = func(f *Func) {
			if f.Has(feature) {
				on(AVX512, U8, use)(f)
			}
		}
		files, err := Files("hold", []Kernel{k})
		if err != nil {
			t.Fatal(err)
		}
		want := fmt.Sprintf("dispatch.AVX512 && cpuextra.%s():\n\t\thold%[1]sAVX512(p)\n\tcase tier == dispatch.AVX512:\n", feature)
		if got := string(files["hold_amd64.go"]); !strings.Contains(got, want) {
			t.Errorf("got %s\nwant it to have %s", got, want)
		}
	}
}
