package sink

import "bytes"

// TextMark goes before a cell of a CSV file, to keep a spreadsheet from running it as a formula.
const TextMark = '\''

// LooksLikeFormula tells whether text needs a [TextMark]. Text that already looks marked needs
// another, so that taking one off always gives back the original.
func LooksLikeFormula(text []byte) bool {
	text = bytes.TrimLeft(text, string(TextMark))
	return len(text) > 0 && bytes.IndexByte([]byte("=+-@"), text[0]) >= 0
}

var unmarkedNames = &Remark{
	"Took off 1 apostrophe that kept a name from passing for a formula",
	"Took off %s apostrophes that kept names from passing for formulas",
}

// ExpectTextMarks says whether the rows to come may have a [TextMark] before a name.
func (s *Sink) ExpectTextMarks(expect bool) { s.textMarks = expect }

func (b *Batch) unmark(name []byte, line int) []byte {
	if !b.textMarks || !LooksLikeFormula(name) {
		return name
	}
	b.Tally(unmarkedNames, line)
	return name[1:]
}
