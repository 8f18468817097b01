package dispatch

import (
	"runtime"
	"strings"

	"github.com/klauspost/cpuid/v2"
	"golang.org/x/sys/cpu"
)

var available = detect()

// detect trusts a feature only when both libraries report it: x/sys alone
// honours GODEBUG=cpu.avx2=off and knows of the AVX-512 faults in older macOS.
// It does not cascade, so each tier also requires the one below.
func detect() []Tier {
	x86 := &cpu.X86
	avx2 := x86.HasAVX && x86.HasAVX2 && x86.HasBMI1 && x86.HasBMI2 && x86.HasFMA && x86.HasPOPCNT && x86.HasPCLMULQDQ &&
		cpuid.CPU.Supports(cpuid.AVX2, cpuid.BMI1, cpuid.BMI2, cpuid.FMA3, cpuid.POPCNT, cpuid.CLMUL)
	avx512 := x86.HasAVX512 && x86.HasAVX512F && x86.HasAVX512BW && x86.HasAVX512DQ && x86.HasAVX512VL &&
		cpuid.CPU.Supports(cpuid.AVX512F, cpuid.AVX512BW, cpuid.AVX512DQ, cpuid.AVX512VL)

	switch {
	case !hasAssembly:
		return []Tier{Generic}
	case runtime.GOARCH == "amd64" && avx2 && avx512:
		return []Tier{Generic, AVX2, AVX512}
	case runtime.GOARCH == "amd64" && avx2:
		return []Tier{Generic, AVX2}
	case runtime.GOARCH == "arm64" && cpu.ARM64.HasASIMD:
		// Go itself needs NEON, and cpuid cannot see it on every system.
		return []Tier{Generic, NEON}
	}
	return []Tier{Generic}
}

// CPU returns the processor's name, or the architecture's if it gives none.
func CPU() string {
	if name := strings.TrimSpace(cpuid.CPU.BrandName); name != "" {
		return name
	}
	return runtime.GOARCH
}
