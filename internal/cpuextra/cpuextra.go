// Package cpuextra reports the extensions that only some CPUs of a tier have.
// An answer counts only within a tier that package dispatch has found.
//
// The generated stubs call these before they run a function that needs one, so each
// has the name of its vec.Feature.
package cpuextra

import (
	"runtime"

	"github.com/klauspost/cpuid/v2"
	"golang.org/x/sys/cpu"
)

var (
	gfni      = cpu.X86.HasAVX512GFNI && cpuid.CPU.Supports(cpuid.GFNI)
	ifma      = cpu.X86.HasAVX512IFMA && cpuid.CPU.Supports(cpuid.AVX512IFMA)
	vbmi      = cpu.X86.HasAVX512VBMI && cpuid.CPU.Supports(cpuid.AVX512VBMI)
	vbmi2     = cpu.X86.HasAVX512VBMI2 && cpuid.CPU.Supports(cpuid.AVX512VBMI2)
	vnni      = cpu.X86.HasAVX512VNNI && cpuid.CPU.Supports(cpuid.AVX512VNNI)
	vpopcntdq = cpu.X86.HasAVX512VPOPCNTDQ && cpuid.CPU.Supports(cpuid.AVX512VPOPCNTDQ)
	// x/sys knows of VPCLMULQDQ only beside AVX-512.
	vpclmulqdq = cpuid.CPU.Supports(cpuid.VPCLMULQDQ) && (cpu.X86.HasAVX512VPCLMULQDQ || !cpu.X86.HasAVX512)
	// Every Apple CPU has PMULL, whether or not the system says so.
	pmull = cpu.ARM64.HasPMULL || runtime.GOOS == "darwin"
)

// GFNI reports affine maps of bytes over GF(2), in the AVX-512 tier.
func GFNI() bool { return gfni }

// IFMA reports 52-bit multiplication, in the AVX-512 tier.
func IFMA() bool { return ifma }

// VBMI reports permutations of bytes across a whole vector, in the AVX-512 tier.
func VBMI() bool { return vbmi }

// VBMI2 reports funnel shifts and the compression of bytes, in the AVX-512 tier.
func VBMI2() bool { return vbmi2 }

// VNNI reports multiplications that add to a sum, in the AVX-512 tier.
func VNNI() bool { return vnni }

// VPOPCNTDQ reports population counts of 32-bit and 64-bit lanes, in the AVX-512 tier.
func VPOPCNTDQ() bool { return vpopcntdq }

// VPCLMULQDQ reports carry-less multiplication of whole vectors, in the x86 tiers.
func VPCLMULQDQ() bool { return vpclmulqdq }

// PMULL reports carry-less multiplication, in the NEON tier.
func PMULL() bool { return pmull }
