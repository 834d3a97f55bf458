package network

import (
	"cmp"
	"slices"
)

// Keys are the attributes that an XML file declares for its nodes, or for its edges.
type Keys struct {
	names    map[string]string
	defaults []Attribute
}

// Declare names the attribute that values will call id. An empty fallback means no default.
func (k *Keys) Declare(id, name, fallback string) {
	if k.names == nil {
		k.names = map[string]string{}
	}
	k.names[id] = cmp.Or(name, id)
	if fallback != "" {
		k.defaults = append(k.defaults, Attribute{Name: k.names[id], Value: fallback})
	}
}

// Value names a value by its key. A key that was never declared is its own name.
func (k *Keys) Value(id, value string) Attribute {
	return Attribute{Name: cmp.Or(k.names[id], id), Value: value}
}

// Complete adds the defaults of the attributes that are not given.
func (k *Keys) Complete(given []Attribute) []Attribute {
	own := given
	for _, d := range k.defaults {
		if !slices.ContainsFunc(own, func(a Attribute) bool { return a.Name == d.Name && a.Value != "" }) {
			given = append(given, d)
		}
	}
	return given
}
