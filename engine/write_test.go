package engine

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

var awkwardNames = []string{
	"=SUM(A1)", "'=SUM(A1)", "''@x", "+44", "-1", "@ada", "'t Hooft", "007", "7", "7.0", "1e3", "NA", "null", "TRUE", "#leks", "% b",
	"Byron, Ada", `"Q"`, `5" disk`, "a;b", "a|b", "a\tb", "two\nlines", "a  b", "<b>&amp;</b>", "]]>", `back\slash`, "%s", "_x0041_",
	"Émile", "李伟", "😀", "source", "target", "weight", "label", "2020-01-02", "{a}", "[1]",
}

// awkwardGraph joins a few such names in a ring with chords, and gives some of them attributes.
func awkwardGraph(t *testing.T, seed int) *Graph {
	t.Helper()
	random := rand.New(rand.NewPCG(uint64(seed), 4))
	names := slices.Clone(awkwardNames)
	random.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
	names = names[:3+random.IntN(10)]
	kind := []struct {
		heading string
		weight  Meaning
	}{{"papers", ""}, {"km", ""}, {"weight", ""}, {"weight", Distance}, {"km", Strength}, {"weight", Unweighted}, {"combined_score", ""}}[seed%7]
	var nodes, links []map[string]any
	for i, name := range names {
		nodes = append(nodes, map[string]any{"id": fmt.Sprint("n", i), "label": name})
		if i%2 == 0 {
			nodes[i]["affiliation"], nodes[i]["born"] = awkwardNames[random.IntN(len(awkwardNames))], 1800+i
		}
		for j := range i {
			if j == i-1 || j == 0 || random.IntN(3) == 0 {
				number := []float64{float64(1 + random.IntN(9)), 1.125, random.Float64(), math.Exp(80 * random.NormFloat64())}[random.IntN(4)]
				links = append(links, map[string]any{"source": nodes[i]["id"], "target": nodes[j]["id"], kind.heading: number})
			}
		}
	}
	text, err := json.Marshal(map[string]any{"nodes": nodes, "links": links})
	if err != nil {
		t.Fatal(err)
	}
	return mustImport(t, string(text), ImportOptions{Weight: kind.weight})
}

func mustImport(t *testing.T, content string, opts ImportOptions) *Graph {
	t.Helper()
	g, err := importBytes(t, []byte(content), opts)
	if err != nil {
		t.Fatalf("%v, in %.600q", err, content)
	}
	return g
}

// tiesOf maps "a ~ b" to the tie's number and distance.
func tiesOf(g *Graph) map[string][2]float64 {
	ties := map[string][2]float64{}
	for v := range NodeID(g.Info().Nodes) {
		for tie := range g.Ties(v) {
			if a, b := g.Name(v), g.Name(tie.To); a < b {
				ties[a+" ~ "+b] = [2]float64{tie.Number, tie.Distance}
			}
		}
	}
	return ties
}

func attributesOf(g *Graph) map[[2]string]string {
	all := map[[2]string]string{}
	for v := range NodeID(g.Info().Nodes) {
		for _, a := range g.Attributes(g.Name(v)) {
			all[[2]string{g.Name(v), a.Name}] = a.Value
		}
	}
	return all
}

func written(t *testing.T, g *Graph, format string) string {
	t.Helper()
	var file strings.Builder
	if err := g.Write(&file, format); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func TestEveryFormatReadsBackTheSame(t *testing.T) {
	for _, format := range WriteFormats() {
		t.Run(format, func(t *testing.T) {
			same := func(a, b [2]float64) bool {
				return a == b || format == "xlsx" && math.Abs(a[0]/b[0]-1) < 1e-13 && math.Abs(a[1]/b[1]-1) < 1e-13 // 15 digits
			}
			for seed := range 35 {
				want := awkwardGraph(t, seed)
				if format == SnapshotFormat && want.Info().WeightAssumed {
					continue
				}
				got, err := openBytes(t, []byte(written(t, want, format)), ImportOptions{})
				if err != nil {
					t.Fatalf("seed %d: %v", seed, err)
				}
				if !maps.EqualFunc(tiesOf(got), tiesOf(want), same) || got.Info().Nodes != want.Info().Nodes || got.Info().WeightAssumed != want.Info().WeightAssumed {
					t.Fatalf("seed %d:\n%#v\ncame back as\n%#v\n%+v", seed, tiesOf(want), tiesOf(got), got.Info())
				}
				if format != "csv" && format != "tsv" && !maps.Equal(attributesOf(got), attributesOf(want)) {
					t.Fatalf("seed %d:\n%q\ncame back as\n%q", seed, attributesOf(want), attributesOf(got))
				}
			}
		})
	}
}

func TestAWrittenGroupHasItsMembersAndNoOthers(t *testing.T) {
	g := kiteGraph(t, ImportOptions{})
	result, err := g.Search(t.Context(), Query{K: 2, Nodes: []string{"Mary"}}, nil)
	if err != nil {
		t.Fatal(err)
	}
	want := map[string][2]float64{"Ada ~ Émile": {4, 0.25}, "Mary ~ Émile": {2, 0.5}, "Ada ~ Mary": {1, 1}}
	for _, format := range GroupFormats() {
		var file strings.Builder
		if err := g.WriteGroup(&file, format, result); err != nil {
			t.Fatal(err)
		}
		if got := mustImport(t, file.String(), ImportOptions{}); !maps.Equal(tiesOf(got), want) || got.Info().Nodes != 3 {
			t.Errorf("%s holds %v", format, tiesOf(got))
		}
	}
}

func TestFormulasStayTextInSpreadsheets(t *testing.T) {
	g := mustImport(t, "source\ttarget\t=papers\n=SUM(A1)\t@b\t2\n", ImportOptions{})
	rows, err := csv.NewReader(strings.NewReader(written(t, g, "csv"))).ReadAll()
	if want := [][]string{{"\ufeffsource", "target", "'=papers"}, {"'=SUM(A1)", "'@b", "2"}}; err != nil || !reflect.DeepEqual(rows, want) {
		t.Errorf("the CSV file has %q, %v", rows, err)
	}
	book, err := excelize.OpenReader(strings.NewReader(written(t, g, "xlsx")))
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	for _, sheet := range []string{"Members", "Ties"} {
		value, errValue := book.GetCellValue(sheet, "A2")
		formula, errFormula := book.GetCellFormula(sheet, "A2")
		if value != "=SUM(A1)" || formula != "" || errValue != nil || errFormula != nil {
			t.Errorf("%s has the value %q (%v) and the formula %q (%v)", sheet, value, errValue, formula, errFormula)
		}
	}
}

func TestWhatCannotBeWrittenLeavesNoBytes(t *testing.T) {
	g := mustImport(t, "source,target,km\nA\x07da,Bo,1\n", ImportOptions{})
	var file bytes.Buffer
	for _, c := range []struct {
		err  error
		want Code
	}{
		{g.Write(&file, "graphml"), CodeUnknownFormat},
		{g.Write(&file, "gexf"), CodeUnknownFormat},
		{g.Write(&file, "xlsx"), CodeUnknownFormat},
		{g.WriteGroup(&file, SnapshotFormat, Result{Members: []string{"Bo"}}), CodeUnknownFormat},
		{g.WriteGroup(&file, "csv", Result{}), CodeBadQuery},
		{g.WriteGroup(&file, "csv", Result{Members: []string{"Cy"}}), CodeUnknownNode},
	} {
		if errorCode(c.err) != c.want || file.Len() > 0 {
			t.Errorf("want %s and no bytes, got %v and %q", c.want, c.err, file.String())
		}
	}
}

func TestMembersWithoutTiesAndOddAttributesSurvive(t *testing.T) {
	for _, attributes := range []string{
		``, `,"source":"web","target":"x"`, `,"authors":"A; B","title":"T","year":"2001"`, `,"name":"N","weight":"3"`,
	} {
		want := mustImport(t, `{"nodes":[{"id":"1","label":"a"`+attributes+`},{"id":"2","label":"#b"`+attributes+`},{"id":"% c"},{"id":"d"}],
			"links":[{"source":"1","target":"2","km":0}]}`, ImportOptions{})
		for _, format := range []string{"xlsx", "graphml", "gexf", "json"} {
			got := mustImport(t, written(t, want, format), ImportOptions{})
			if got.Info().Nodes != 4 || spell(got) != "#b ~ a 0" || !maps.Equal(attributesOf(got), attributesOf(want)) {
				t.Errorf("%s with %s gave %s, %q, %+v", format, attributes, spell(got), attributesOf(got), got.Info())
			}
		}
	}
}
