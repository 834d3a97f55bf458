package snapshot

import (
	"encoding/binary"
	"hash/crc32"
	"io"
)

// Write writes a snapshot. The same sections always give the same bytes.
func Write(w io.Writer, sections []Section) error {
	if err := checkByteOrder(); err != nil {
		return err
	}
	head, entries, err := layOut(sections)
	if err != nil {
		return err
	}
	out := &summingWriter{w: w}
	out.write(head)
	for i, s := range sections {
		out.write(make([]byte, entries[i].Offset-out.size))
		out.write(s.bytes())
	}
	if out.err != nil {
		return out.err
	}
	return binary.Write(w, order, out.sums)
}

// layOut places the sections, and encodes the header and their list.
func layOut(sections []Section) (head []byte, entries []entry, err error) {
	entries = make([]entry, len(sections))
	end := uint64(headerSize + entrySize*len(sections))
	for i, s := range sections {
		e := &entries[i]
		copy(e.Name[:], s.name)
		e.Offset, e.Size = (end+alignment-1)/alignment*alignment, uint64(len(s.bytes()))
		end = e.Offset + e.Size
	}
	head, err = binary.Append(nil, order, header{Magic: [8]byte([]byte(Magic)), Version: version, Sections: uint32(len(sections)), Body: end})
	if err != nil {
		return nil, nil, err
	}
	order.PutUint32(head[headerSize-4:], checksum(head[:headerSize-4]))
	head, err = binary.Append(head, order, entries)
	return head, entries, err
}

// summingWriter keeps a checksum for each block that passes, and the first error.
type summingWriter struct {
	w    io.Writer
	size uint64
	sums []uint32
	err  error
}

func (s *summingWriter) write(data []byte) {
	for len(data) > 0 && s.err == nil {
		if s.size%blockSize == 0 {
			s.sums = append(s.sums, 0)
		}
		n := min(len(data), int(blockSize-s.size%blockSize))
		sum := &s.sums[len(s.sums)-1]
		*sum = crc32.Update(*sum, crc32.MakeTable(crc32.Castagnoli), data[:n])
		_, s.err = s.w.Write(data[:n])
		data, s.size = data[n:], s.size+uint64(n)
	}
}
