package main

import (
	"os"
	"strings"
	"testing"
)

func TestRowsAreThoseOfRoo(t *testing.T) {
	inFolder(t)
	for _, flags := range []string{
		query, "-m 1 -p GATTACA,CCCGGG --json", "-m 2 --best -M -p GATTACAGG", "-m 1 -R -500:-1 -p GATTA",
		"-r -p GA[AT]+CAG", "--count -p GATT,CCCC", "--raw -p ACGTAC", "-t protein --wildcard X -p GAXTACA", "-p A",
	} {
		want := rowsOfRoo(flags + " " + inputs)
		if len(want) < 3 {
			t.Fatalf("%s: roo gives %q", flags, want)
		}
		for _, size := range []string{"0", "10K"} { // each run replaces the last
			succeed(t, flags+" -o out/hits --split-size "+size+" "+inputs)
			expectRows(t, want)
		}
	}
}

func TestOnlyAWrongGuessCostsASecondSearch(t *testing.T) {
	inFolder(t)
	messages := succeed(t, query+"--quiet -o out/hits --split-size 10K "+inputs)
	if strings.Count(messages, "\n") != 1 || !strings.HasPrefix(messages, "roo-beam: mixed.fa is searched again") {
		t.Errorf("the messages are:\n%s", messages)
	}
}

func TestGlobs(t *testing.T) {
	inFolder(t)
	check(os.Rename("notes.txt", "notes[1].txt"))
	succeed(t, query+"-o out/ genome.* notes[1].txt")
	expectRows(t, rowsOfRoo(query+"genome.fa genome.fa.bgz notes[1].txt"))
}

func TestRerunRemovesOnlyItsOwnFiles(t *testing.T) {
	inFolder(t)
	others := []string{"hits-2-00000-of-00001.tsv", "hits.tsv", "hits.temp-notes"}
	check(os.Mkdir("out", 0o700))
	for _, name := range append(others, "hits-00001-of-00002.tsv", "hits.failures.tsv", "hits.temp-"+strings.Repeat("A", 26)) {
		check(os.WriteFile("out/"+name, []byte("old\n"), 0o600))
	}
	const noHit = "-p GATTACAGATTACAGATTACA genome.fa"
	succeed(t, "-o ./out/hits "+noHit)
	expectRows(t, rowsOfRoo(noHit), others...)
	for _, name := range others {
		must(os.Stat("out/" + name))
	}
}

func TestCorruptFiles(t *testing.T) {
	inFolder(t)
	const reason = `FASTQ record 501, "cut": truncated after 2 of 4 qualities`
	for _, size := range []string{"0", "10K"} {
		flags := query + "-o out/hits --split-size " + size
		succeed(t, flags+" genome.fa")
		fail(t, flags+" genome.fa broken.fq", "roo-beam: broken.fq: "+reason+"\n")

		if messages := succeed(t, flags+" --keep-going missing.fa broken.fq genome.fa"); !strings.Contains(messages, "see out/hits.failures.tsv") {
			t.Errorf("the messages are:\n%s", messages)
		}
		expectRows(t, rowsOfRoo(query+"genome.fa broken.fq"), "hits.failures.tsv")
		if got := string(must(os.ReadFile("out/hits.failures.tsv"))); !strings.HasPrefix(got, "file\terror\nbroken.fq\t"+reason+"\nmissing.fa\t") {
			t.Errorf("the failures are:\n%s", got)
		}
	}
}

func TestMistakes(t *testing.T) {
	inFolder(t)
	check(os.Rename("notes.txt", "old-00000-of-00001.tsv"))
	const usual = "-p ACGT -o out/hits "
	for args, want := range map[string]string{
		usual:                                     "no files",
		usual + "genome.fa *.bam":                 "*.bam: no file matches",
		usual + "--keep-going *.bam":              "*.bam: no file matches",
		usual + "missing.fa":                      "missing.fa: ",
		usual + "-":                               "standard input",
		usual + "ftp://localhost/a.fa":            "no file system for ftp://",
		usual + "--bed genome.fa":                 "no column for the file",
		usual + "--runner flink genome.fa":        "needs the --endpoint",
		usual + "--runner hadoop genome.fa":       "choose from",
		usual + "--keep-going -p AC/GT genome.fa": "no base or residue",
		"-p ACGT genome.fa":                       "-o",
		"-o out/hits genome.fa":                   "no pattern",
		"-p ACGT -o out/* genome.fa":              "cannot have",
		"-p ACGT -o old *.tsv":                    "both an input and an output",
	} {
		fail(t, args, want)
	}
}
