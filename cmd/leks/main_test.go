package main

import (
	"context"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/leks/engine"
)

// A close triangle, a far one that shares Bo, and Fay on a single tie.
const triangles = "Ann\tBo\t4\nBo\tLee, Cy\t2\nLee, Cy\tAnn\t4\nBo\tDee\t1\nDee\tEve\t1\nEve\tBo\t1\nEve\tFay\t1\n"

func inFolderWith(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	return (&console{stdout: stdout, stderr: stderr}).run(ctx, args)
}

func runLine(t *testing.T, args ...string) (code int, stdout, stderr string) {
	t.Helper()
	var out, errs strings.Builder
	code = run(t.Context(), args, &out, &errs)
	return code, out.String(), errs.String()
}

func TestExitCodesAndMessages(t *testing.T) {
	inFolderWith(t, map[string]string{
		"g.tsv": "source\ttarget\tpapers\n" + triangles, "bare.tsv": triangles, "bad.csv": "a,b,1\nb,c,-1\n",
		"without.jsonl": `{"k":2,"query":["Bo"],"without":["Ann"]}`,
		"unknown.jsonl": "{\"k\":2,\"query\":[\"Ann\"]}\n{\"k\":2,\"query\":[\"Zed\"]}\n", "broken.jsonl": "\nk=2\n",
	})
	for _, c := range []struct {
		line           string
		code           int
		stdout, stderr string
	}{
		{"--help", exitOK, "convert", ""},
		{"search g.tsv -k 2 -q Ann --time 1s --timeout 1m --score sum --epsilon 0.5", exitOK, "Weight 1, members 3", "note:"},
		{"search g.tsv -k 2 -q Bo --time 1m", exitOK, "proved the closest possible", ""},
		{"search g.tsv -k 2 -q Bo --time 1m --top 3", exitOK, "Group 2: weight 3, members 3, ties 3\n  Bo\n  Dee\n  Eve\n\nThere is no other", ""},
		{"search g.tsv -k 2 -q Bo --top 0", exitBadInput, "", "--top"},
		{"search g.tsv -k 2 -q Bo --without Ann --method icg-m", exitOK, "without Ann\nWeight 3,", ""},
		{"search g.tsv -k 2 -q Bo --without Ann --without Eve", exitNoGroup, "left out", ""},
		{"search g.tsv -k 2 -q Bo --without Bo", exitBadInput, "", "left out"},
		{"search g.tsv --queries without.jsonl --without Fay --json", exitOK, `"without":["Fay","Ann"]`, ""},
		{"search g.tsv -k 2 -q Fay", exitNoGroup, "No group", ""},
		{"search g.tsv -k 2 -q Fay --json", exitNoGroup, `"max_k":1`, ""},
		{"search g.tsv -k 2 -q ann", exitBadInput, "", "Ann"},
		{"search g.tsv -k 2 -q Ann --method icg-m,magic", exitBadInput, "", "magic"},
		{"search g.tsv -k 2 -q Ann -q Bo --max-query-nodes 1", exitBadInput, "", "--max-query-nodes"},
		{"search g.tsv -q Ann", exitBadInput, "", "-k"},
		{"search g.tsv --queries unknown.jsonl", exitBadInput, "", "line 2"},
		{"search g.tsv --queries broken.jsonl", exitBadInput, "", "line 2"},
		{"search bare.tsv -k 2 -q Ann", exitBadInput, "", "--weight"},
		{"search bare.tsv -k 2 -q Bo --weight distance", exitOK, "Weight 3,", ""},
		{"info g.tsv", exitOK, "Ties       7", ""},
		{"info bare.tsv --json", exitOK, `{"nodes":6,"edges":7,"max_k":2,"total":14,"notes":["`, ""},
		{"info bad.csv", exitBadInput, "", "--skip-invalid or --absolute"},
		{"info bad.csv --absolute", exitOK, "Total      2", ""},
		{"info g.tsv --max-file-size 20B", exitBadInput, "", "--max-file-size"},
		{"info g.tsv --colour", exitBadInput, "", "--colour"},
		{"info missing.tsv", exitBadInput, "", "missing.tsv"},
		{"convert g.tsv out.pdf", exitBadInput, "", ".tsv"},
		{"convert g.tsv g.tsv", exitBadInput, "", "original"},
	} {
		code, stdout, stderr := runLine(t, strings.Fields(c.line)...)
		if code != c.code || !strings.Contains(stdout, c.stdout) || !strings.Contains(stderr, c.stderr) || code == exitBadInput && stdout != "" {
			t.Errorf("leks %s: exit %d\nstdout: %s\nstderr: %s", c.line, code, stdout, stderr)
		}
	}
}

func TestQueriesGiveALineForEachQueryAndMethod(t *testing.T) {
	inFolderWith(t, map[string]string{
		"g.tsv":   "source\ttarget\tpapers\n" + triangles,
		"q.jsonl": `{"k":2,"query":["Lee, Cy"],"other":1}` + "\n" + `{"k":5,"query":["Bo"]}`,
	})
	code, stdout, stderr := runLine(t, "search", "g.tsv", "--queries", "q.jsonl", "--method", "leks-path,icg-m", "--json")
	type answer struct {
		Method string
		K      int
		Found  bool
		Weight float64
	}
	var got []answer
	for line := range strings.Lines(stdout) {
		var a answer
		if err := json.Unmarshal([]byte(line), &a); err != nil {
			t.Fatal(err)
		}
		got = append(got, a)
	}
	want := []answer{{"leks-path", 2, true, 1}, {"icg-m", 2, true, 1}, {"leks-path", 5, false, 0}, {"icg-m", 5, false, 0}}
	if code != exitOK || !slices.Equal(got, want) {
		t.Errorf("exit %d with %v; %s", code, got, stderr)
	}
	if code, _, stderr := runLine(t, "search", "g.tsv", "-k", "2", "-q", "Lee, Cy"); code != exitOK {
		t.Errorf("a name with a comma was split: %s", stderr)
	}
}

func TestConvertKeepsNumbersAndTheirMeaning(t *testing.T) {
	inFolderWith(t, map[string]string{"in.csv": "from,to,count\n\"#a\",\"b \"\"B\"\"\",0.1\n"})
	if code, _, stderr := runLine(t, "convert", "in.csv", "out.tsv", "--weight", "distance"); code != exitOK {
		t.Fatal(stderr)
	}
	if text, err := os.ReadFile("out.tsv"); err != nil || string(text) != "source\ttarget\tdistance\n\"#a\"\t\"b \"\"B\"\"\"\t0.1\n" {
		t.Errorf("wrote %q (error %v)", text, err)
	}
	if g, err := engine.Open(t.Context(), "out.tsv", engine.ImportOptions{}); err != nil || g.Info().Weight != engine.Distance {
		t.Errorf("it does not read back as distances (error %v)", err)
	}
	if files, _ := filepath.Glob("*"); len(files) != 2 {
		t.Errorf("the folder holds %v", files)
	}
}

func TestTheGapIsNeverUnderstated(t *testing.T) {
	for bound, want := range map[float64]string{100: "at most 10% above", 109.999: "at most 0.1% above", 105: "at most 4.8% above", 90: "at most 23% above", 0: "no lower bound"} {
		if got := standing(engine.Result{Weight: 110, LowerBound: bound}); !strings.Contains(got, want) {
			t.Errorf("with a bound of %v: %q, want %q", bound, got, want)
		}
	}
}
