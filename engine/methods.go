package engine

import (
	"strings"

	"example.com/leks/engine/internal/fault"
	"example.com/leks/engine/internal/search"
)

// DefaultMethod is what an empty [Query.Method] means.
const DefaultMethod = "best"

// Method describes a way to search.
type Method struct {
	// Name is what [Query.Method] takes.
	Name    string `json:"name"`
	Title   string `json:"title"`
	Summary string `json:"summary"`
}

// Methods lists the ways to search.
func Methods() []Method {
	list := make([]Method, len(search.Methods))
	for i, m := range search.Methods {
		list[i] = Method{m.Name, m.Title, m.Summary}
	}
	return list
}

func findMethod(name string) (search.Method, error) {
	var names []string
	for _, m := range search.Methods {
		if m.Name == name {
			return m, nil
		}
		names = append(names, m.Name)
	}
	return search.Method{}, fault.New(fault.UnknownMethod, "There is no method “%s”. Choose one of %s.", name, strings.Join(names, ", "))
}
