// Command cliffs sweeps the parameters of every search and distance, and reports where
// time or memory departs from the documented bound. Run it through make cliffs.
package main

import (
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"regexp"
	"slices"
)

var subjects = slices.Concat(hammingSubjects, editSubjects, textSubjects, otherSubjects)

func main() {
	log.SetFlags(0)
	run := flag.String("run", ".", "a regular expression for the sweeps to run, which are named subject/parameter")
	verbose := flag.Bool("v", false, "print every point")
	at := flag.String("point", "", "measure just this point, such as 'edit.Align n=64 k=2 alphabet=4', in this process")
	flag.Parse()

	if *at != "" {
		measureHere(*at)
		return
	}
	d := driver{measure: measureInChild, findings: os.Stdout, points: io.Discard}
	if *verbose {
		d.points = os.Stdout
	}
	sweeps, findings := d.run(subjects, must(regexp.Compile(*run)))
	if sweeps == 0 {
		log.Fatalf("no sweep matches %q", *run)
	}
	fmt.Printf("sweeps: %d, findings: %d\n", sweeps, findings)
	if findings > 0 {
		os.Exit(1)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
