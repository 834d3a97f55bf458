package variants

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// name is a person's name in small letters, without accents or punctuation.
type name struct {
	given  []string
	family string
}

var (
	// unaccented has the letters that Unicode does not take apart.
	unaccented = strings.NewReplacer("ø", "o", "ł", "l", "đ", "d", "ß", "ss", "æ", "ae", "œ", "oe", "ı", "i", "ð", "d", "þ", "th")
	particles  = strings.Fields("van von der den de del della di da dos du la le ten ter")
)

// parse fails on a name with a digit, which is a code or a namesake who is told apart on purpose.
func parse(text string) (n name, ok bool) {
	if strings.ContainsFunc(text, unicode.IsDigit) {
		return n, false
	}
	if family, given, turned := strings.Cut(text, ","); turned {
		text = given + " " + family
	}
	text = strings.Map(func(r rune) rune {
		if accent := r >= 0x300 && r < 0x370; accent || r == '\'' || r == '’' {
			return -1
		}
		return r
	}, norm.NFD.String(text))
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) && r != '+' && r != '#' })
	if len(words) == 0 {
		return n, false
	}
	last := words[len(words)-1]
	for _, word := range words[:len(words)-1] {
		// In "JK Rowling", each capital is an initial.
		if len(word) <= 3 && word == strings.ToUpper(word) && last != strings.ToUpper(last) {
			n.given = append(n.given, strings.Split(plain(word), "")...)
		} else {
			n.given = append(n.given, plain(word))
		}
	}
	n.family = plain(last)
	for len(n.given) > 1 && slices.Contains(particles, n.given[len(n.given)-1]) {
		n.given, n.family = n.given[:len(n.given)-1], n.given[len(n.given)-1]+n.family
	}
	return n, true
}

func plain(word string) string {
	if word = strings.ToLower(word); utf8.RuneCountInString(word) == len(word) {
		return word
	}
	return unaccented.Replace(word)
}

// block is what all variants of a name have in common.
func (n name) block() string {
	if len(n.given) == 0 {
		return n.family
	}
	_, size := utf8.DecodeRuneInString(n.given[0])
	return n.given[0][:size] + " " + n.family
}

// shortens tells how a name could be a poorer spelling of another in its block.
func (n name) shortens(full name) (likeness, bool) {
	if strings.Join(n.given, "") == strings.Join(full.given, "") {
		return sameLetters, true
	}
	if len(n.given) > len(full.given) {
		return 0, false
	}
	how := middleName
	for i, word := range n.given {
		if word == full.given[i] {
			continue
		}
		if utf8.RuneCountInString(word) > 1 || !strings.HasPrefix(full.given[i], word) {
			return 0, false
		}
		if i == 0 {
			how = initials
		}
	}
	return how, true
}
