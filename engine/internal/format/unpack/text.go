package unpack

import (
	"bufio"
	"bytes"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Text turns UTF-16 into UTF-8, drops a byte order mark, and turns line ends that are a lone
// carriage return into line feeds. Other content passes unchanged.
func Text(content *bufio.Reader) (*bufio.Reader, error) {
	head, err := Head(content)
	if err != nil {
		return nil, err
	}
	if order, ok := utf16Order(head); ok {
		content = bufio.NewReaderSize(transform.NewReader(content, unicode.UTF16(order, unicode.IgnoreBOM).NewDecoder()), HeadSize)
		if head, err = Head(content); err != nil {
			return nil, err
		}
	}
	loneReturns := bytes.Count(head, []byte("\r")) - bytes.Count(head, []byte("\r\n")) - bytes.Count(head, []byte("\r\r\n"))
	usesReturns := loneReturns > bytes.Count(head, []byte("\n")) && !bytes.Contains(head, []byte{0})
	if mark := "\ufeff"; bytes.HasPrefix(head, []byte(mark)) {
		if _, err := content.Discard(len(mark)); err != nil {
			return nil, err
		}
	}
	if usesReturns {
		content = bufio.NewReaderSize(returnsAsFeeds{content}, HeadSize)
	}
	return content, nil
}

// utf16Order goes by the byte order mark, or else by the zero half of Latin letters.
func utf16Order(head []byte) (unicode.Endianness, bool) {
	var zeros [2]int
	start := head[:min(len(head), 256)]
	for i, c := range start {
		if c == 0 {
			zeros[i%2]++
		}
	}
	switch most := len(start) / 3; {
	case bytes.HasPrefix(head, []byte("\xff\xfe")), zeros[0] == 0 && zeros[1] > most:
		return unicode.LittleEndian, true
	case bytes.HasPrefix(head, []byte("\xfe\xff")), zeros[1] == 0 && zeros[0] > most:
		return unicode.BigEndian, true
	}
	return unicode.BigEndian, false
}

type returnsAsFeeds struct{ io.Reader }

func (r returnsAsFeeds) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	for i, c := range p[:n] {
		if c == '\r' {
			p[i] = '\n'
		}
	}
	return n, err
}
