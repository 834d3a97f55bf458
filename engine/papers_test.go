package engine_test

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/leks/engine"
)

func importText(t *testing.T, text string, opts engine.ImportOptions) *engine.Graph {
	t.Helper()
	g, err := engine.Import(t.Context(), []engine.File{{Name: "text", Size: int64(len(text)), Data: strings.NewReader(text)}}, opts)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestPapersSurviveMergingAndASnapshot(t *testing.T) {
	g := importText(t, `@article{a, author = {A. Bo and Cy Dam}, title = {Tides}, year = 2019, doi = {10.1000/1}}
		@article{b, author = {Al Bo and Cy Dam and Di Oz}, title = {Ropes}, year = 2021}`,
		engine.ImportOptions{Aliases: map[string]string{"A. Bo": "Al Bo"}, MinStrength: 2})
	var stored bytes.Buffer
	if err := g.Write(&stored, engine.SnapshotFormat); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "papers.leks")
	if err := os.WriteFile(path, stored.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	g, err := engine.Open(t.Context(), path, engine.ImportOptions{})
	if err != nil {
		t.Fatal(err)
	}
	al, _ := g.Find("Al Bo")
	cy, _ := g.Find("Cy Dam")
	got, info := g.Papers(al, cy), g.Info()
	if err := g.Close(); err != nil {
		t.Fatal(err)
	}
	want := []engine.Paper{{Title: "Ropes", Year: 2021}, {Title: "Tides", Year: 2019, DOI: "10.1000/1"}}
	if !slices.Equal(got, want) || info.Papers != 2 || info.FirstYear != 2019 || info.LastYear != 2021 {
		t.Errorf("got %v and %+v", got, info)
	}
}

func TestVariants(t *testing.T) {
	for ties, want := range map[string]string{
		"J. Tan,x\nJun Tan,y":                       "J. Tan>Jun Tan",
		"J. Tan,x\nJun Tan,y\nJia Tan,x":            "J. Tan>Jia Tan",
		"J. Tan,x\nJun Tan,y\nJia Tan,z":            "",
		"J. Tan,Jun Tan":                            "",
		"Jun Tan,x\nJun Tan 0001,x\nJ. Tan 0002,x":  "",
		"Zoe Bo,x\nZoë Bo,x\nZoë Bo,y":              "Zoe Bo>Zoë Bo",
		"Zoe Bo,x\nZoë Bo,x":                        "Zoe Bo>Zoë Bo",
		"AC Bo,x\nAl Bo,x\nAl C. Bo,x":              "Al Bo>Al C. Bo|AC Bo>Al C. Bo",
		"Al C. Bo,x\nAl D. Bo,x":                    "",
		"Al C. Bo,x\nAl Bo,x\nAl C. Bo,AC Bo":       "Al Bo>Al C. Bo",
		"A. Bo,x\nAl Bo,x\nAl C. Bo,x\nA. Bo,Al Bo": "Al Bo>Al C. Bo",
		"X.-L. Oz,x\nXiao-Li Oz,x\nXiao-Yu Oz,x":    "X.-L. Oz>Xiao-Li Oz",
	} {
		var got []string
		for _, v := range importText(t, "source,target\n"+ties, engine.ImportOptions{}).Variants(10) {
			got = append(got, v.Name+">"+v.Into)
		}
		if strings.Join(got, "|") != want {
			t.Errorf("%q gave %q", ties, got)
		}
	}
}

func TestBasis(t *testing.T) {
	g := importText(t, `@article{a, author = {Al Bo and Cy Dam}, title = {Knots}}
		@article{b, author = {Al Bo and Cy Dam and Di Oz and Ed Fa}, title = {Ropes}}
		@article{c, author = {Al Bo and Gil Ho}, title = {Tides}}`, engine.ImportOptions{})
	defer g.Close()
	for members, want := range map[string]engine.Basis{
		"Al Bo,Di Oz,Ed Fa":               {Ties: 3, Papers: 1, Shared: 3, Sole: 3},
		"Al Bo,Cy Dam,Di Oz":              {Ties: 3, Papers: 2, Shared: 3, Sole: 2},
		"Al Bo,Cy Dam,Di Oz,Ed Fa,Gil Ho": {Ties: 7, Papers: 3, Shared: 6, Sole: 5},
	} {
		got, err := g.Basis(strings.Split(members, ","))
		if want.Main = got.Main; err != nil || got != want || got.Main.Title != "Ropes" {
			t.Errorf("%s: got %+v, %v", members, got, err)
		}
	}
}
