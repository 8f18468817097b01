package vec

import (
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

func TestMistakesAreRefused(t *testing.T) {
	for want, body := range map[string]func(f *Func){
		"holdAVX2 needs [AVX AVX512F": func(f *Func) {
			v := f.Load(U64, f.Base("p").At(0))
			if f.Target != NEON {
				v.Min(v).Store(f.Base("p").At(0))
			}
		},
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
