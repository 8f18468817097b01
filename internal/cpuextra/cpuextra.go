// Package cpuextra reports the extensions that only some CPUs of a tier have.
// An answer counts only within a tier that package dispatch has found.
package cpuextra

import (
	"runtime"

	"github.com/klauspost/cpuid/v2"
	"golang.org/x/sys/cpu"
)

var (
	ifma = cpu.X86.HasAVX512IFMA && cpuid.CPU.Supports(cpuid.AVX512IFMA)
	// x/sys knows of VPCLMULQDQ only beside AVX-512.
	vpclmulqdq = cpuid.CPU.Supports(cpuid.VPCLMULQDQ) && (cpu.X86.HasAVX512VPCLMULQDQ || !cpu.X86.HasAVX512)
	// Every Apple CPU has PMULL, whether or not the system says so.
	pmull = cpu.ARM64.HasPMULL || runtime.GOOS == "darwin"
)

// IFMA reports 52-bit multiplication, in the AVX-512 tier.
func IFMA() bool { return ifma }

// VPCLMULQDQ reports carry-less multiplication of whole vectors, in the x86 tiers.
func VPCLMULQDQ() bool { return vpclmulqdq }

// PMULL reports carry-less multiplication, in the NEON tier.
func PMULL() bool { return pmull }
