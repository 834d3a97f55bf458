package format

import (
	"bufio"
	"bytes"
	"io"
	"strconv"

	"example.com/leks/engine/internal/graph"
)

// writeTSV writes a header, then each edge once with the user's own number.
func writeTSV(w io.Writer, g *graph.Graph, numberName string) error {
	out := bufio.NewWriterSize(w, 1<<16)
	line := append(appendField([]byte("source\ttarget\t"), []byte(numberName)), '\n')
	if _, err := out.Write(line); err != nil {
		return err
	}
	for u := range graph.Node(g.NodeCount()) {
		line = append(appendField(line[:0], g.Names.Bytes(u)), '\t')
		source := len(line)
		for _, arc := range g.Neighbors(u) {
			if arc.To < u {
				continue
			}
			line = append(appendField(line[:source], g.Names.Bytes(arc.To)), '\t')
			line = append(appendNumber(line, g.Numbers[arc.Level]), '\n')
			if _, err := out.Write(line); err != nil {
				return err
			}
		}
	}
	return out.Flush()
}

// appendField quotes as CSV does, and also where a name could pass for a comment.
func appendField(line, field []byte) []byte {
	if !bytes.ContainsAny(field, "\t\r\n\"") && !bytes.HasPrefix(field, []byte("#")) && !bytes.HasPrefix(field, []byte("%")) {
		return append(line, field...)
	}
	line = append(line, '"')
	line = append(line, bytes.ReplaceAll(field, []byte(`"`), []byte(`""`))...)
	return append(line, '"')
}

// appendNumber writes the fewest digits that read back exactly, with no exponent for usual sizes.
func appendNumber(line []byte, number float64) []byte {
	if number != 0 && (number < 1e-6 || number >= 1e21) {
		return strconv.AppendFloat(line, number, 'g', -1, 64)
	}
	return strconv.AppendFloat(line, number, 'f', -1, 64)
}
