package main

import (
	"strings"
	"testing"
)

func TestExperimentPrintsEachForm(t *testing.T) {
	inFolderWith(t, map[string]string{"g.tsv": "source\ttarget\tpapers\n" + triangles})
	for _, c := range []struct {
		flags          string
		code           int
		stdout, stderr string
	}{
		{"--vary k", exitOK, "0 of 100", "At k = 4, no query of size 5 has a group"},
		{"--vary k --ks 2 --method icg-m --csv", exitOK, "\nk,2,5,,icg-m,100,0,4,5,", ""},
		{"--vary size --sizes 5 -k 2 --queries 2 --trials", exitOK, "\nsize,2,5,2,leks-tree,false,4,5,", ""},
		{"--vary round -k 2 --seed 9 --json", exitOK, `"seed":9`, ""},
		{"--queries 0", exitBadInput, "", "--queries"},
		{"--vary q", exitBadInput, "", "k, size or round"},
		{"--csv --json", exitBadInput, "", "--csv"},
	} {
		code, stdout, stderr := runLine(t, strings.Fields("experiment g.tsv "+c.flags)...)
		if code != c.code || !strings.Contains(stdout, c.stdout) || !strings.Contains(stderr, c.stderr) {
			t.Errorf("%s: exit %d\n%s%s", c.flags, code, stdout, stderr)
		}
	}
}
