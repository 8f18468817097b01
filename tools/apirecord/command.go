package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

// trials are runs of roo whose output and exit status are recorded. Between them
// they show every column and format, and the flags that the help does not list.
var trials = []string{
	"locate -p GATT a.fa",
	"locate -p GATT --max-mismatch 0 --hide-matched a.fa",
	"locate -p GATTTA --edits 1 --cigar a.fa",
	"locate -p GATT --bed a.fa",
	"locate -p GATT --gtf a.fa",
	"locate -p GATT --json --cigar a.fa",
	"locate -p GATT -H a.fa",
	"locate -p GATT -H --json a.fa",
	"locate -p GATT,CCCC --count a.fa",
	"locate -p GATT --count -H --json a.fa",
	"locate -p TACAGG --overhang 3 --cigar -R -5:-1 a.fa",
	"locate -r -p GAT+ a.fa",
	"locate -p CCCC a.fa",
	"locate -p GATT missing.fa",
	"amplicon -F GAT -R TGT a.fa",
	"amplicon -F GAT -R TGT --bed a.fa",
	"amplicon -F GAT -R TGT --json -H a.fa",
	"distances -p GATTAC a.fa",
	"periods b.fa",
	"grep -Hn --cost --edits 1 GATC a.fa",
	"grep -Hc GATT a.fa",
	"grep CCCC a.fa",
	"sketch -m 1 a.fa",
	"sketch -o a.sketch a.fa",
	"sketch -o c.sketch c.fa",
	"diff a.sketch c.sketch",
	"sketch -m 1 --block 4 --length 10 a.fa",
	"sketch --block 4 -o a.blocks a.fa",
	"sketch --block 4 -o c.blocks c.fa",
	"diff a.blocks c.blocks",
}

var trialFiles = map[string]string{"a.fa": ">a\nGATTACA\n", "b.fa": ">b\nACGACGA\n", "c.fa": ">a\nGATCACA\n"}

// cores is an unusual number of them, by which a default of all cores is known.
const cores = "13"

// A program is roo, built in a folder with the files of the trials.
type program struct{ dir string }

func (p program) command(args string) *exec.Cmd {
	cmd := exec.Command(filepath.Join(p.dir, "roo.exe"), strings.Fields(args)...)
	cmd.Dir, cmd.Env = p.dir, []string{"GOMAXPROCS=" + cores}
	return cmd
}

// commandFacts describes roo from outside, as a user's script meets it.
func commandFacts() ([]string, error) {
	dir, err := os.MkdirTemp("", "apirecord")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	roo := program{dir}
	_, err = output(exec.Command("go", "build", "-o", roo.command("").Path, "./cmd/roo"))
	for name, content := range trialFiles {
		err = errors.Join(err, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666))
	}
	if err != nil {
		return nil, err
	}

	facts, err := roo.helpFacts("")
	if err != nil {
		return nil, err
	}
	for _, args := range trials {
		cmd := roo.command(args)
		stdout, err := output(cmd)
		if cmd.ProcessState == nil {
			return nil, err
		}
		facts = append(facts, fmt.Sprintf("run: roo %s: exit %d, %+q", args, cmd.ProcessState.ExitCode(), stdout))
	}
	tiers, err := output(roo.command("cpu")) // Its rows depend on the machine.
	header, _, _ := strings.Cut(tiers, "\n")
	return append(facts, fmt.Sprintf("run: roo cpu: header %q", header)), err
}

var (
	subcommandList = regexp.MustCompile(`(?s)\nAvailable Commands:\n(.*?)\n\n`)
	flagLine       = regexp.MustCompile(`(?m)^  (?:(-\w), |    )(--[\w-]+)( [^\s\[]+)?(\[=\S+\])?  +.*?(?:\(default (.*)\))?$`)
)

// helpFacts describes a subcommand, and those below it, from its help.
func (p program) helpFacts(subcommand string) ([]string, error) {
	help, err := output(p.command(subcommand + " --help"))
	if err != nil {
		return nil, err
	}
	name := "roo" + subcommand
	facts := []string{"command: " + name}
	_, flags, _ := strings.Cut(help, "\nFlags:\n")
	for _, m := range flagLine.FindAllStringSubmatch(flags, -1) {
		short, long, value, implied, byDefault := m[1], m[2], m[3], m[4], choose(m[5] == cores, "all cores", m[5])
		flag := "flag: " + name + " " + long
		facts = append(facts, flag+choose(value == "", "", " VALUE")+implied+choose(byDefault == "", "", ", by default "+byDefault))
		if short != "" {
			facts = append(facts, flag+" is also "+short)
		}
		if value == "" {
			continue
		}
		// Completion lists the words that a flag takes, and then a colon and a number.
		words, err := output(p.command("__complete" + subcommand + " " + long + "="))
		if err != nil {
			return nil, err
		}
		for word := range strings.FieldsSeq(words[:strings.LastIndex(words, ":")]) {
			facts = append(facts, flag+" takes "+word)
		}
	}
	if list := subcommandList.FindStringSubmatch(help); list != nil {
		for line := range strings.Lines(list[1]) {
			below, err := p.helpFacts(subcommand + " " + strings.Fields(line)[0])
			if err != nil {
				return nil, err
			}
			facts = append(facts, below...)
		}
	}
	return facts, nil
}
