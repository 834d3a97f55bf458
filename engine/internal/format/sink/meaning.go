package sink

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"example.com/leks/engine/internal/fault"
)

// Hint is what the name of a column or attribute says about its numbers.
type Hint int

// The hints, from the least telling.
const (
	NoHint Hint = iota
	// NotANumber marks ids, dates and drawing widths, which are no measure of a tie.
	NotANumber
	// SomeWeight marks the tie's number, without saying which way it runs.
	SomeWeight
	SomeStrength
	SomeProbability
	SomeDistance
)

var hintWords = map[Hint][]string{
	NotANumber: strings.Fields(`id ids key index row no date time timestamp datetime timeset created updated start end
		year years yr month day width penwidth thickness size color colour opacity alpha x y z label`),
	SomeWeight: strings.Fields("weight weights wt w value values score"),
	SomeStrength: strings.Fields(`strength count counts papers publications trust frequency freq similarity
		occurrences cooccurrences`),
	SomeProbability: strings.Fields("confidence probability prob"),
	SomeDistance:    strings.Fields("distance distances dist cost costs km kilometres kilometers miles dissimilarity"),
}

// Words cuts a name such as "edgeWeight (km)" into lower-case words.
func Words(name string) []string {
	var spaced []rune
	previous := ' '
	for _, r := range name {
		if unicode.IsLower(previous) && unicode.IsUpper(r) {
			spaced = append(spaced, ' ')
		}
		spaced, previous = append(spaced, unicode.ToLower(r)), r
	}
	return strings.FieldsFunc(string(spaced), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// HintOf reads the name of a column or attribute.
func HintOf(name string) Hint {
	words := Words(name)
	hasAny := func(list ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(list, word) })
	}
	has := func(hint Hint) bool { return hasAny(hintWords[hint]...) }
	closer, further := has(SomeStrength) || has(SomeProbability), has(SomeDistance)
	switch {
	case strings.Join(words, "") == "combinedscore":
		return SomeProbability
	case hasAny("line", "stroke", "font") && has(SomeWeight), hasAny("id", "date"):
		return NotANumber
	case closer && further, (closer || further) && hasAny("inverse", "inv", "reciprocal", "1", "log", "neg", "per", "rank"):
		return SomeWeight
	case further:
		return SomeDistance
	case has(SomeProbability):
		return SomeProbability
	case closer:
		return SomeStrength
	case has(SomeWeight):
		return SomeWeight
	case has(NotANumber):
		return NotANumber
	}
	return NoHint
}

// Meaning is what the hint settles, or "".
func (h Hint) Meaning() Meaning {
	return map[Hint]Meaning{SomeStrength: Strength, SomeProbability: Strength, SomeDistance: Distance}[h]
}

// Number describes a file's numbers. The zero value says that it has none.
type Number struct {
	Present bool
	// Name is what the file calls them, if anything.
	Name string
}

// reading is how the numbers are taken, given the file and the options.
type reading struct {
	name, note string
	treatment
}

// treatment is what several files must agree on.
type treatment struct {
	meaning Meaning
	merge   string
	// assumed: nobody said what they mean. counted: each row counts 1. ignored: each tie counts 1.
	assumed, counted, ignored bool
}

// Declare says what the numbers in the rows to come are. Several files must agree, but a
// declaration counts only once a tie follows it.
func (s *Sink) Declare(n Number) error { return s.declare(s.interpret(n)) }

func (s *Sink) declare(r reading) error {
	if b := s.feeding; b != nil {
		if err := s.drain(b); err != nil {
			return err
		}
		b.number = &r
	}
	s.number = &r
	return nil
}

// settle makes the latest declaration count.
func (s *Sink) settle() error {
	r := s.number
	if s.settled == nil {
		s.settled = r
	}
	if r.treatment != s.settled.treatment {
		return fault.New(fault.AmbiguousWeight, "The files' numbers are of different kinds, and cannot be merged. Give their columns the same heading, or say what the numbers mean.").With("weight")
	}
	if r.note != "" {
		s.Note("%s", r.note)
		r.note = ""
	}
	return nil
}

func (s *Sink) interpret(n Number) reading {
	hint := HintOf(n.Name)
	r := reading{name: cmp.Or(n.Name, "weight"), treatment: treatment{meaning: cmp.Or(s.opts.Weight, hint.Meaning(), Strength), merge: "sum"}}
	switch {
	case r.meaning == Unweighted:
		return reading{treatment: treatment{meaning: Unweighted, merge: "max", ignored: true}}
	case !n.Present && r.meaning == Distance:
		r.name = "distance"
		r.note = "The ties have no numbers, so each has a distance of 1."
	case !n.Present:
		r.name, r.counted = "count", true
		r.note = "The ties have no numbers, so each row counts as a strength of 1."
	case s.opts.Weight != "":
	case hint.Meaning() == "":
		r.assumed = true
		r.note = "Nothing says whether a larger number means closer or further apart. The numbers were merged as strengths; a search needs to be told."
	case r.meaning == Distance:
		r.note = fmt.Sprintf("Took “%s” as a distance: a larger number means further apart.", n.Name)
	default:
		r.note = fmt.Sprintf("Took “%s” as a strength: a larger number means closer.", n.Name)
	}
	if r.meaning == Distance {
		r.merge = "min"
	} else if hint == SomeProbability {
		r.merge = "max"
	}
	r.merge = cmp.Or(s.opts.Merge, r.merge)
	return r
}
