package main

import (
	"fmt"
	"log"
	"os"
	"os/exec"
	"strings"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/cpuextra"
)

// A loopName is an innermost loop of package asm, as gen/loops calls it.
type loopName struct {
	kernel string
	number int
}

// lastLoop is the number that stands for the last loop of a kernel.
const lastLoop = -1

// An iteration is what gen/loops counts in one pass through a loop.
type iteration struct{ instructions, vector, multiply, loads, cycles float64 }

type loops map[loopName]iteration

func readLoops(tier dispatch.Tier) loops {
	found := loops{}
	_, rows, _ := strings.Cut(goOutput("run", "-C", "../gen", "./loops", "-tier", tier.String()), "\n")
	for row := range strings.Lines(rows) {
		var name loopName
		var t iteration
		must(fmt.Sscan(row, &name.kernel, &name.number, &t.instructions, &t.vector, &t.multiply, &t.loads, &t.cycles))
		found[name], found[loopName{name.kernel, lastLoop}] = t, t
	}
	if tier == dispatch.AVX512 && cpuextra.IFMA() { // which then takes the place of floats
		found[loopName{"forwardRadix4Float50", lastLoop}] = found.get(loopName{"forwardRadix4IFMA50", lastLoop})
	}
	return found
}

func (l loops) get(name loopName) iteration {
	t, ok := l[name]
	if !ok {
		log.Fatalf("package asm has no loop %d in %s", name.number, name.kernel)
	}
	return t
}

func goOutput(args ...string) string {
	cmd := exec.Command("go", args...)
	cmd.Stderr = os.Stderr
	return string(must(cmd.Output()))
}

func vectorBytes(tier dispatch.Tier) float64 {
	return map[dispatch.Tier]float64{dispatch.NEON: 16, dispatch.AVX2: 32, dispatch.AVX512: 64}[tier]
}

// neonTable is for a Neoverse V2, the core that gen/loops models.
func neonTable(l loops) table {
	const vectorUnits, loadUnits = 4, 3
	t := newTable(2, "kernel", "64 of", "instructions per iteration", "limit", "estimate", "estimated share")
	for _, c := range kernelCases {
		iteration, iterations := l.get(c.loop), c.iterations(vectorBytes(dispatch.NEON))
		limit := max(iteration.vector/vectorUnits, iteration.loads/loadUnits)
		t.add(c.name, c.items, fmt.Sprint(iteration.instructions), figure(iterations*limit), figure(iterations*iteration.cycles), percent(limit/iteration.cycles))
	}
	return t
}
