package nodelink

import (
	"bytes"
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"strings"

	"example.com/leks/engine/internal/format/network"
)

// field is a value of a node or a link, as text.
type field struct {
	network.Attribute
	numeric bool
}

// record has the outer fields first, since those of an inner object may have the same names.
type record []field

var (
	// bundles are the inner objects in which programs keep attributes.
	bundles  = []string{"data", "attributes", "properties", "metadata", "weights", "scores"}
	endNames = [][2]string{{"source", "target"}, {"source_id", "target_id"}, {"from", "to"}, {"sourceid", "targetid"}, {"src", "dst"}}
	// state is what Cytoscape.js keeps beside an element's data.
	state = strings.Fields("group removed selectable locked grabbed grabbable pannable classes")
)

func flatten(raw json.RawMessage) (record, error) {
	decoder := json.NewDecoder(bytes.NewReader(raw))
	decoder.UseNumber()
	var value any
	if err := decoder.Decode(&value); err != nil {
		return nil, err
	}
	var r record
	switch v := value.(type) {
	case map[string]any:
		r.addAll(v)
	case []any: // [source, target, number] or [source, target, {attributes}]
		for i, name := range []string{"source", "target", "weight"}[:min(len(v), 3)] {
			if attributes, ok := v[i].(map[string]any); ok && i > 0 {
				r.addAll(attributes)
			} else {
				r = append(r, fieldOf(name, v[i]))
			}
		}
	default:
		r = append(r, fieldOf("id", v))
	}
	return r, nil
}

func (r *record) addAll(object map[string]any) {
	_, isElement := object["data"].(map[string]any)
	for _, name := range slices.Sorted(maps.Keys(object)) {
		if f := fieldOf(name, object[name]); f.Value != "" && (!isElement || !slices.Contains(state, name)) {
			*r = append(*r, f)
		}
	}
	for _, name := range bundles {
		if inner, ok := object[name].(map[string]any); ok {
			r.addAll(inner)
		}
	}
}

func fieldOf(name string, value any) field {
	f := field{Attribute: network.Attribute{Name: name}}
	switch v := value.(type) {
	case string:
		f.Value = v
	case json.Number:
		f.Value, f.numeric = strings.TrimSuffix(v.String(), ".0"), true
	case bool:
		f.Value = strconv.FormatBool(v)
	case []any: // a list of values, or a Python tuple that serves as an id
		parts := make([]string, len(v))
		for i, part := range v {
			parts[i] = fieldOf(name, part).Value
		}
		f.Value = strings.Join(parts, ", ")
	case map[string]any: // D3 puts the nodes themselves at a link's ends
		for _, key := range []string{"id", "index", "name"} {
			if id, ok := v[key]; ok && (name == "source" || name == "target") {
				return fieldOf(name, id)
			}
		}
	}
	return f
}

// find prefers a name as given to one in another letter case: "id" is the node's, "ID" an attribute.
func (r record) find(names ...string) int {
	if i := slices.IndexFunc(r, func(f field) bool { return slices.Contains(names, f.Name) }); i >= 0 {
		return i
	}
	return slices.IndexFunc(r, func(f field) bool { return slices.Contains(names, strings.ToLower(f.Name)) })
}

// take removes the first field that has one of the names.
func (r *record) take(names ...string) (found field) {
	if i := r.find(names...); i >= 0 {
		found = (*r)[i]
		*r = slices.Delete(*r, i, i+1)
	}
	return found
}

// ends gives the names of the two fields that are a link's ends.
func (r record) ends() ([2]string, bool) {
	for _, names := range endNames {
		if r.find(names[0]) >= 0 && r.find(names[1]) >= 0 {
			return names, true
		}
	}
	return endNames[0], false
}

// isLink also holds for a link that lacks an end, which must not pass for a node.
func (r record) isLink() bool {
	_, both := r.ends()
	_, label := network.Label(r.attributes())
	return both || r.find("target") >= 0 || r.find("source") >= 0 && label < 0
}

func (r *record) takeEnds() (source, target field) {
	names, _ := r.ends()
	return r.take(names[0]), r.take(names[1])
}

func (r record) attributes() []network.Attribute {
	attributes := make([]network.Attribute, len(r))
	for i, f := range r {
		attributes[i] = f.Attribute
	}
	return attributes
}
