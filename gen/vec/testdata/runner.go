// Command runner runs the kernel that TestResults generates. It reads a list of calls
// and writes their outputs: none for a tier or a feature that this CPU lacks.
package main

import (
	"bytes"
	"encoding/gob"
	"log"
	"os"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/cpuextra"
	"github.com/kangaroo/kangaroo/results/asm"
)

type call struct {
	Target string
	Form   int
	Needs  []string
	In     []byte
}

var features = map[string]func() bool{
	"GFNI": cpuextra.GFNI, "IFMA": cpuextra.IFMA, "PMULL": cpuextra.PMULL, "VBMI": cpuextra.VBMI,
	"VBMI2": cpuextra.VBMI2, "VNNI": cpuextra.VNNI, "VPCLMULQDQ": cpuextra.VPCLMULQDQ, "VPOPCNTDQ": cpuextra.VPOPCNTDQ,
}

func (c call) run() []byte {
	tier, err := dispatch.Parse(c.Target)
	if err != nil {
		log.Fatal(err)
	}
	if _, err := dispatch.Resolve(tier); err != nil {
		return nil
	}
	for _, name := range c.Needs {
		if !features[name]() {
			return nil
		}
	}
	out := bytes.Repeat([]byte{0xa5}, len(c.In))
	out[len(out)-1] = asm.Run(tier, asm.ResultsForm(c.Form), out, c.In, 0xfedcba98)
	return out
}

func main() {
	var calls []call
	if err := gob.NewDecoder(os.Stdin).Decode(&calls); err != nil {
		log.Fatal(err)
	}
	var outputs [][]byte
	for _, c := range calls {
		outputs = append(outputs, c.run())
	}
	if err := gob.NewEncoder(os.Stdout).Encode(outputs); err != nil {
		log.Fatal(err)
	}
}
