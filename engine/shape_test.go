package engine

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
)

// spell gives a graph as "a ~ b 1; a ~ c 2", in alphabetical order.
func spell(g *Graph) string {
	var all []string
	for pair, tie := range tiesOf(g) {
		all = append(all, fmt.Sprint(pair, " ", tie[0]))
	}
	slices.Sort(all)
	return strings.Join(all, "; ")
}

func aliased(pairs ...string) ImportOptions {
	opts := ImportOptions{Aliases: map[string]string{}}
	for pair := range slices.Chunk(pairs, 2) {
		opts.Aliases[pair[0]] = pair[1]
	}
	return opts
}

const (
	spellings = "source,target,papers\nA. Byron,Mary,1\nAda Byron,Mary,2\nA. Byron,Ada Byron,4\nByron,Bo,1\n"
	roads     = "source,target,km\na,b,5\nb,c,9\nc,b,7\nc,d,8\n"
	twins     = `{"nodes":[{"id":"1","label":"Li","town":"Xi'an"},{"id":"2","label":"Li","town":"Hefei","born":"1970"},{"id":"3","label":"Li (1)"}],
		"links":[{"source":"1","target":"3","papers":1},{"source":"2","target":"3","papers":2}]}`
)

func TestShaping(t *testing.T) {
	for _, c := range []struct {
		name, text string
		opts       ImportOptions
		want, note string
	}{
		{"merged names add up", spellings, aliased(" A. Byron", "Ada Byron"), "Ada Byron ~ Mary 3; Bo ~ Byron 1", "Dropped 1 tie between names"},
		{"a chain", spellings, aliased("Byron", "A. Byron", "A. Byron", "Ada Byron"), "Ada Byron ~ Bo 1; Ada Byron ~ Mary 3", "“Byron” into “Ada Byron”"},
		{"a new name", roads, aliased("a", "z"), "b ~ c 7; b ~ z 5; c ~ d 8", "Renamed “a” to “z”"},
		{"nobody", roads, aliased("A", "b"), "a ~ b 5; b ~ c 7; c ~ d 8", "could not merge “A”"},
		{"distances keep the least", roads, aliased("a", "c"), "b ~ c 5; c ~ d 8", "Merged “a” into “c”"},
		{"a symmetric file", "a,b,count\nx,y,1\ny,x,1\nz,y,2\ny,z,2\n", aliased("z", "x"), "x ~ y 3", "symmetric"},
		{
			"the least strength follows merging", spellings,
			ImportOptions{MinStrength: 3, Aliases: aliased("A. Byron", "Ada Byron").Aliases}, "Ada Byron ~ Mary 3", "Dropped 1 tie weaker than 3",
		},
		{"rounding drops nothing", "a,b,trust\nx,y,0.1\nx,y,0.7\ny,z,0.7\n", ImportOptions{MinStrength: 0.8}, "x ~ y 0.7999999999999999", "kept 1"},
		{"the greatest distance", roads, ImportOptions{MaxDistance: 7}, "a ~ b 5; b ~ c 7", "Dropped 1 tie longer than 7"},
		{"one label twice", twins, ImportOptions{}, "Li (1) ~ Li (1) (1) 1; Li (1) ~ Li (2) 2", "same label"},
		{"an alias names what is shown", twins, aliased("Li (1) (1)", "Li (2)"), "Li (1) ~ Li (2) 3", "Merged"},
		{
			"labels that are other ids", `{"nodes":[{"id":"a","label":"b"},{"id":"b","label":"c"},{"id":"c"}],"links":[{"source":"a","target":"b"},{"source":"a","target":"c"}]}`,
			ImportOptions{}, "b ~ c (b) 1; b ~ c 1", "“c (b)”",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			g := mustImport(t, c.text, c.opts)
			if notes := strings.Join(g.Info().Notes, "\n"); spell(g) != c.want || !strings.Contains(notes, c.note) {
				t.Errorf("got %s, with the notes\n%s", spell(g), notes)
			}
		})
	}
}

func TestImpossibleShapesAreRefused(t *testing.T) {
	for _, c := range []struct {
		text string
		opts ImportOptions
	}{
		{roads, aliased("a", "b", "b", "c", "c", "b")},
		{roads, aliased("a", " ")},
		{roads, aliased("a", "b", "a ", "c")},
		{roads, ImportOptions{MinStrength: 1}},
		{roads, ImportOptions{MaxDistance: 1}},
		{spellings, ImportOptions{MaxDistance: 1}},
		{spellings, ImportOptions{MinStrength: 2, Weight: Unweighted}},
	} {
		if _, err := importBytes(t, []byte(c.text), c.opts); errorCode(err) != CodeBadOption {
			t.Errorf("%+v gave %v", c.opts, err)
		}
	}
}

func TestAMergedMemberKeepsItsOwnAttributesFirst(t *testing.T) {
	g := mustImport(t, twins, aliased("Li (2)", "Li (1) (1)"))
	if want := map[[2]string]string{{"Li (1) (1)", "town"}: "Xi'an", {"Li (1) (1)", "born"}: "1970"}; !maps.Equal(attributesOf(g), want) {
		t.Errorf("got %q", attributesOf(g))
	}
}

func TestTiesMayNameTheirEndsByLabel(t *testing.T) {
	g := mustImport(t, `<graphml><key id="l" for="node" attr.name="label"/><key id="t" for="node" attr.name="town"/><graph>
		<node id="1"><data key="l">Ada</data></node><node id="2"><data key="l">Bo</data><data key="t">Oslo</data></node>
		<node id="3"><data key="l">Cy</data></node><edge source="Ada" target="Bo"/></graph></graphml>`, ImportOptions{})
	if spell(g) != "Ada ~ Bo 1" || g.Info().Nodes != 3 || !slices.Equal(g.Attributes("Bo"), []Attribute{{"town", "Oslo"}}) {
		t.Errorf("got %s, %q, %+v", spell(g), attributesOf(g), g.Info())
	}
}

func TestMergedAuthorsCountAJointPaperOnce(t *testing.T) {
	const papers = `@article{a, title={Notes}, year=1843, author={A. Byron and Ada Byron and Mary Fairfax}}
@article{b, title={Letters}, year=1844, author={A. Byron and Mary Fairfax}}`
	g := mustImport(t, papers, aliased("A. Byron", "Ada Byron"))
	if spell(g) != "Ada Byron ~ Mary Fairfax 2" || len(g.Papers(0, 1)) != 2 {
		t.Errorf("got %s, with %v", spell(g), g.Papers(0, 1))
	}
}

func TestASnapshotCannotBeReshaped(t *testing.T) {
	made := ImportOptions{MinStrength: 2, Aliases: aliased("X", "Mary").Aliases}
	file := snapshotOf(t, kiteGraph(t, made))
	if _, err := openBytes(t, file, made); err != nil {
		t.Error(err)
	}
	for _, opts := range []ImportOptions{{MinStrength: 3}, {FromYear: 2000}, {Sheet: "2"}, aliased("X", "Ada")} {
		if _, err := openBytes(t, file, opts); errorCode(err) != CodeBadOption {
			t.Errorf("%+v gave %v", opts, err)
		}
	}
}
