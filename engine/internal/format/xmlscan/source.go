package xmlscan

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"

	"example.com/leks/engine/internal/fault"
)

const bufferSize = 1 << 16

var (
	errTooLong  = errors.New("token too long")
	declaration = regexp.MustCompile(`^\s*<\?xml\s[^>]*\?>`)
	encodingIn  = regexp.MustCompile(`encoding\s*=\s*["']([^"']+)`)
	rootTag     = regexp.MustCompile(`(?s)^(?:\s|<\?.*?\?>|<!--.*?-->|<!(?i:doctype)[^\[>]*(?:\[.*?\]\s*)?>)*<(?:[\w.-]+:)?([\w.-]+)`)
)

// Root names the root element of a file that begins with head, or is "" if that is no XML.
func Root(head []byte) string {
	if match := rootTag.FindSubmatch(head); match != nil {
		return string(match[1])
	}
	return ""
}

// source gives the decoder UTF-8, and no more than left bytes, since it gathers each token whole.
type source struct {
	in                 *bufio.Reader
	pending            []byte // the rest of a character
	room               [utf8.UTFMax]byte
	left, skippedLines int
	// latin: Windows-1252 was declared. mended: it was met though not declared.
	latin, mended, ended bool
	failure              error
}

// newSource takes the declaration off, and trusts it only as far as the bytes bear it out: editors
// change a file's encoding and leave the declaration, and UTF-16 has been recoded before it gets here.
func newSource(content io.Reader, limit int) (*source, error) {
	s := &source{in: bufio.NewReaderSize(content, bufferSize), left: limit}
	head, err := s.in.Peek(bufferSize)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	declared := declaration.Find(head)
	s.skippedLines = bytes.Count(declared, []byte("\n"))
	label := "utf-8"
	if match := encodingIn.FindSubmatch(declared); match != nil {
		label = strings.ToLower(string(match[1]))
	}
	whole := head[:bytes.LastIndexByte(head, '>')+1]
	plainlyUTF8 := utf8.Valid(whole) && utf8.RuneCount(whole) < len(whole)
	if _, err := s.in.Discard(len(declared)); err != nil {
		return nil, err
	}
	if plainlyUTF8 || strings.HasPrefix(label, "utf") || label == "ucs-2" || label == "unicode" {
		return s, nil
	}
	encoding, err := htmlindex.Get(strings.Replace(label, "latin-", "latin", 1))
	if err != nil {
		return nil, fault.New(fault.UnknownFormat, "This file is in the encoding “%s”, which LEKS cannot read. Save it as UTF-8.", label).At(1)
	}
	if s.latin = encoding == charmap.Windows1252; !s.latin {
		s.in = bufio.NewReaderSize(encoding.NewDecoder().Reader(s.in), bufferSize)
	}
	return s, nil
}

func (s *source) ReadByte() (byte, error) {
	if s.left--; s.left < 0 {
		return 0, s.stop(errTooLong)
	}
	if len(s.pending) == 0 {
		c, err := s.in.ReadByte()
		if err != nil {
			return 0, s.stop(err)
		}
		if c < utf8.RuneSelf {
			return c, nil
		}
		_ = s.in.UnreadByte() // cannot fail after a read
		r, size, _ := s.in.ReadRune()
		if size == 1 {
			r, s.mended = charmap.Windows1252.DecodeByte(c), !s.latin
		}
		s.pending = utf8.AppendRune(s.room[:0], r)
	}
	c := s.pending[0]
	s.pending = s.pending[1:]
	return c, nil
}

// Read is there for the decoder's signature, which prefers ReadByte.
func (s *source) Read(p []byte) (n int, err error) {
	if len(p) > 0 {
		if p[0], err = s.ReadByte(); err == nil {
			n = 1
		}
	}
	return n, err
}

func (s *source) stop(err error) error {
	if s.ended = errors.Is(err, io.EOF); !s.ended {
		s.failure = err
	}
	return err
}
