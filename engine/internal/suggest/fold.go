package suggest

import (
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// plainForms spells the letters that Unicode does not split into a base and an accent.
var plainForms = map[rune]string{
	'ß': "ss", 'æ': "ae", 'œ': "oe", 'þ': "th", 'ø': "o", 'ł': "l", 'đ': "d", 'ð': "d", 'ħ': "h", 'ı': "i", 'ς': "σ",
}

// fold writes a name over buffer as lower-case words without accents, with one space before and
// after each.
func fold(buffer []rune, name []byte) []rune {
	text := appendFolded(append(buffer[:0], ' '), name)
	return endWord(text)
}

func appendFolded(text []rune, name []byte) []rune {
	for i := 0; i < len(name); i++ {
		switch c := name[i]; {
		case 'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9':
			text = append(text, rune(c|0x20))
		case c < utf8.RuneSelf:
			text = endWord(text)
		default:
			r, size := utf8.DecodeRune(name[i:])
			if parts := norm.NFKD.Properties(name[i:]).Decomposition(); parts != nil {
				text = appendFolded(text, parts)
			} else {
				text = appendLetter(text, unicode.ToLower(r))
			}
			i += size - 1
		}
	}
	return text
}

func appendLetter(text []rune, r rune) []rune {
	switch plain, special := plainForms[r]; {
	case special:
		return append(text, []rune(plain)...)
	case unicode.Is(unicode.Mn, r):
		return text
	case unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r):
		return append(text, r)
	}
	return endWord(text)
}

func endWord(text []rune) []rune {
	if text[len(text)-1] == ' ' {
		return text
	}
	return append(text, ' ')
}
