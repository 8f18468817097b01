package main

import (
	"os"
	"strings"
	"testing"
)

func TestHeadlineJobsAreRowsAndInTheREADME(t *testing.T) {
	readme, err := os.ReadFile("../../README.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, job := range headlineJobs {
		if _, err := rowOf(job.row); err != nil {
			t.Error(err)
		}
		if line := "| " + job.title + " | " + job.peer + " |"; !strings.Contains(string(readme), line) {
			t.Errorf("README.md has no line that starts with %q", line)
		}
	}
}
