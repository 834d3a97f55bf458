package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestTheManualsExamplesRun(t *testing.T) {
	t.Chdir("../..")
	example := regexp.MustCompile(`(?m)^leks (\w+ static/samples/.*)$`)
	pages, _ := filepath.Glob("docs/*.md")
	tried := 0
	for _, page := range append(pages, "README.md") {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, line := range example.FindAllStringSubmatch(string(text), -1) {
			args := strings.Fields(line[1])
			if args[0] == "experiment" {
				args = append(args, "--queries", "1")
			}
			tried++
			if code, _, stderr := runLine(t, args...); code != exitOK {
				t.Errorf("%s: %s: %s", page, line[0], stderr)
			}
		}
	}
	if tried == 0 {
		t.Error("no example was found")
	}
}
