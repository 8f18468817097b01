package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// output runs a command, whose messages pass through.
func output(cmd *exec.Cmd) ([]byte, error) {
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", cmd.Args[0], err)
	}
	return out, nil
}

// disassemble lists the tests of the two packages that import asm. Between them,
// they link every kernel.
func (t target) disassemble(root string) (string, error) {
	dir, err := os.MkdirTemp("", "loops")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(dir)
	build := exec.Command("go", "test", "-c", "-vet=off", "-o", dir, "./kernels", "./internal/fourier", "./internal/schonhage")
	build.Dir, build.Env = root, append(os.Environ(), "GOOS=linux", "GOARCH="+t.goarch, "CGO_ENABLED=0")
	if _, err := output(build); err != nil {
		return "", err
	}
	listing, err := output(exec.Command("llvm-objdump-19", "--disassemble", "--no-show-raw-insn",
		filepath.Join(dir, "kernels.test"), filepath.Join(dir, "fourier.test"), filepath.Join(dir, "schonhage.test")))
	return string(listing), err
}

// estimate simulates the cycles of one iteration of each loop, with its data in the
// L1 cache and every branch predicted.
func (t target) estimate(loops []loop) ([]float64, error) {
	var source strings.Builder
	for _, l := range loops {
		fmt.Fprintf(&source, "# LLVM-MCA-BEGIN\n%s\n# LLVM-MCA-END\n", strings.Join(l.code, "\n"))
	}
	mca := exec.Command("llvm-mca-19", "-mtriple="+t.triple, "-mcpu="+t.cpu, "-mattr=+aes", "-iterations=300", "-json")
	mca.Stdin = strings.NewReader(source.String())
	out, err := output(mca)
	if err != nil {
		return nil, err
	}
	var report struct {
		CodeRegions []struct {
			SummaryView struct{ TotalCycles, Iterations float64 }
		}
	}
	if err := json.Unmarshal(out, &report); err != nil {
		return nil, fmt.Errorf("llvm-mca's report: %w", err)
	}
	if len(report.CodeRegions) != len(loops) {
		return nil, fmt.Errorf("llvm-mca reports on %d loops of %d", len(report.CodeRegions), len(loops))
	}
	var cycles []float64
	for _, region := range report.CodeRegions {
		cycles = append(cycles, region.SummaryView.TotalCycles/region.SummaryView.Iterations)
	}
	return cycles, nil
}
