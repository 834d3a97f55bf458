package sink

import (
	"maps"
	"slices"
	"unicode/utf8"

	"example.com/leks/engine/internal/fault"
	"example.com/leks/engine/internal/graph"
)

// resolveAliases cleans the names, and follows chains such as a=b, b=c to their ends.
func resolveAliases(given map[string]string, limits Limits) (map[string]string, error) {
	refuse := func(format string, args ...any) (map[string]string, error) {
		return nil, fault.New(fault.BadOption, format, args...).With("alias")
	}
	next := map[string]string{}
	for _, key := range slices.Sorted(maps.Keys(given)) {
		switch from, to := cleanText(key), cleanText(given[key]); {
		case from == "" || to == "":
			return refuse("Merging “%s” into “%s” needs both names.", from, to)
		case utf8.RuneCountInString(to) > limits.NameChars:
			return refuse("The new name for “%s” is longer than the limit of %s characters.", from, Count(limits.NameChars))
		case next[from] != "" && next[from] != to:
			return refuse("“%s” cannot be merged into both “%s” and “%s”.", from, next[from], to)
		case from != to:
			next[from] = to
		}
	}
	for _, from := range slices.Sorted(maps.Keys(next)) {
		var chain []string
		last := from
		for ; next[last] != ""; last = next[last] {
			if chain = append(chain, last); len(chain) > len(next) {
				return refuse("The names to merge lead in a circle from “%s”. Choose one of them to keep.", from)
			}
		}
		for _, name := range chain {
			next[name] = last
		}
	}
	return next, nil
}

func (s *Sink) applyAliases(held []graph.Node) error {
	if len(s.opts.Aliases) == 0 {
		return nil
	}
	shown := make([]string, s.names.Len())
	for v := range shown {
		shown[v] = s.names.Name(graph.Node(v))
	}
	var merged, renamed, unknown []string
	for _, from := range slices.Sorted(maps.Keys(s.opts.Aliases)) {
		v, found := s.names.Find(from)
		if !found {
			unknown = append(unknown, quoted(from))
			continue
		}
		shown[v] = s.opts.Aliases[from]
		if _, found = s.names.Find(shown[v]); found {
			merged = append(merged, quoted(from)+" into "+quoted(shown[v]))
		} else {
			renamed = append(renamed, quoted(from)+" to "+quoted(shown[v]))
		}
	}
	s.noteSome("Merged %s, as chosen.", merged)
	s.noteSome("Renamed %s: nobody had the new name before.", renamed)
	s.noteSome("Warning: could not merge %s, since nobody is called that.", unknown)
	if loops := s.giveNames(shown, held); loops > 0 && s.rows.Rows() == 0 {
		return fault.New(fault.EmptyFile, "No tie is left once the names are merged. Merge fewer.").With("alias")
	} else if loops > 0 {
		s.Note("Dropped %s between names that are now one member.", countOf(loops, "tie"))
	}
	return nil
}

// thin drops the ties that are too weak or too long. Their members stay.
func (s *Sink) thin(pairs *graph.Pairs) error {
	const slack = 1e-12 // so that ten tenths are not weaker than 1
	least, most := s.opts.MinStrength, s.opts.MaxDistance
	option, side, bound := "min-strength", "weaker", least
	unwanted := func(number float64) bool { return number < least*(1-slack) }
	switch meaning := s.number.meaning; {
	case least == 0 && most == 0:
		return nil
	case meaning == Unweighted:
		return fault.New(fault.BadOption, "Ties cannot be dropped by their numbers while those are ignored. Say what the numbers mean, or keep all ties.").With("weight")
	case meaning == Distance && least > 0:
		return fault.New(fault.BadOption, "The numbers are distances, so there is no least strength. Set a greatest distance instead.").With("max-distance")
	case meaning == Strength && most > 0:
		return fault.New(fault.BadOption, "The numbers are taken as strengths, so there is no greatest distance. Set a least strength instead, or say that they are distances.").With("min-strength", "weight")
	case meaning == Distance:
		option, side, bound = "max-distance", "longer", most
		unwanted = func(number float64) bool { return number > most*(1+slack) }
	}
	dropped, kept := pairs.Drop(unwanted)
	if kept == 0 {
		return fault.New(fault.BadOption, "Every tie is %s than %v, so none would be left. Choose another bound.", side, bound).With(option)
	}
	s.Note("Dropped %s %s than %v, and kept %s.", countOf(dropped, "tie"), side, bound, Count(kept))
	return nil
}
