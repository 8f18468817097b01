package vec

import (
	"regexp"
	"slices"
)

// Out-of-order cores look only so far ahead, which is not enough for long chains
// of multiplications. The scheduler mixes independent chains, so that kernels
// can be written one after the other.

// windows returns the distances, in instructions, that the scheduler tries to look
// ahead. A wider one needs more registers, and 1 changes nothing.
func windows(t Target, far bool) []int {
	near := []int{24, 20, 16, 12, 8, 6, 4, 2, 1}
	if t == AVX512 && !far { // whose cores were measured to do worse with more, unless the chains are many
		return near
	}
	return append([]int{96, 64, 48, 40, 32}, near...)
}

var (
	isBarrier = regexp.MustCompile(`^($|RET|J|B(EQ|NE|LT|LE|GT|GE)|CMP|VPTEST$|KORTEST|VZEROUPPER)`)
	isSlow    = regexp.MustCompile(`(?i)mul|ml[as]|madd|^V(ADD|SUB)PD|^f(add|sub)|^VPERM`)
)

// latency is in cycles, and typical of all the targets.
func (in instr) latency() int {
	switch {
	case in.effect == copies:
		return 0
	case isSlow.MatchString(in.op):
		return 4
	case in.touchesMemory():
		return 6
	}
	return 1
}

func (in instr) touchesMemory() bool {
	isMem := func(arg operand) bool { _, ok := arg.(Mem); return ok }
	return in.op != "LEAQ" && slices.ContainsFunc(in.args, isMem) || in.encoding != 0 && (in.op[:2] == "ld" || in.op[:2] == "st")
}

// mustFollow reports whether in has to stay after an earlier instruction, and
// whether it waits for that one's result.
func (in instr) mustFollow(earlier instr) (follows, waits bool) {
	uses, def := in.registers()
	earlierUses, earlierDef := earlier.registers()
	if in.effect == copies && slices.Contains(earlierUses, uses[0]) {
		follows = true // or the copy could not be dropped
	}
	if in.touchesMemory() && earlier.touchesMemory() && (def == nil || earlierDef == nil) {
		follows = true
	}
	waits = slices.Contains(uses, earlierDef)
	return follows || waits || def != nil && (def == earlierDef || slices.Contains(earlierUses, def)), waits
}

// schedule returns code with each basic block, between barriers, reordered.
func schedule(code []instr, window int) []instr {
	var out []instr
	for len(code) > 0 {
		n := slices.IndexFunc(code, func(in instr) bool { return isBarrier.MatchString(in.op) }) // RET is one
		out = append(append(out, scheduleBlock(code[:n], window)...), code[n])
		code = code[n+1:]
	}
	return out
}

// scheduleBlock imitates a core that starts four instructions a cycle, each time
// the oldest in the window whose operands are ready soonest.
func scheduleBlock(block []instr, window int) []instr {
	const width = 4
	type edge struct{ to, delay int }
	next, blockers, ready := make([][]edge, len(block)), make([]int, len(block)), make([]int, len(block))
	for j, later := range block {
		for i, earlier := range block[:j] {
			if follows, waits := later.mustFollow(earlier); follows {
				e := edge{to: j}
				if waits {
					e.delay = width * earlier.latency()
				}
				next[i], blockers[j] = append(next[i], e), blockers[j]+1
			}
		}
	}
	var out []instr
	for pending, now := Times(len(block), func(i int) int { return i }), 0; len(pending) > 0; now++ {
		best := 0
		for at, i := range pending {
			if i < pending[0]+window && blockers[i] == 0 && max(ready[i], now) < ready[pending[best]] {
				best = at
			}
		}
		i := pending[best]
		out, pending, now = append(out, block[i]), slices.Delete(pending, best, best+1), max(now, ready[i])
		for _, e := range next[i] {
			blockers[e.to], ready[e.to] = blockers[e.to]-1, max(ready[e.to], now+e.delay)
		}
	}
	return out
}
