// Package sif reads Cytoscape's simple interaction format: a name, a relation, and its partners.
package sif

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"example.com/leks/engine/internal/format/network"
	"example.com/leks/engine/internal/format/sink"
)

const sampleSize = 1 << 16

// relation knows the kinds of tie that Cytoscape's manual and the pathway databases use.
var relation = regexp.MustCompile(`^(p[pdrm]|rc|cr|gl|mp|(?i:(interacts|reacts|in.?complex).?with|interacts|binds|activates|inhibits|` +
	`(controls|catalysis|consumption|chemical|neighbor|used.to)[-_][a-z_-]+))$`)

// Sniff tells SIF from a table, as which it could pass, by the relation in the second place of most lines.
func Sniff(head []byte) bool {
	lines := strings.SplitN(string(head[:min(len(head), 8192)]), "\n", 200)
	if len(lines) > 3 {
		lines = lines[:len(lines)-1] // may be cut short
	}
	tabs := bytes.ContainsRune(head, '\t')
	known, others, numbered := 0, 0, 0
	for _, line := range lines {
		switch fields := split(line, tabs); {
		case len(fields) < 2:
		case len(fields) > 2 && relation.MatchString(fields[1]):
			if known++; isNumber(fields[len(fields)-1]) && !isNumber(fields[0]) {
				numbered++
			}
		case known+others == 0 && (len(fields) == 2 || isHeading(fields[1])):
			return false
		default:
			others++
		}
	}
	return known > others && numbered < known
}

func isNumber(field string) bool { return strings.Trim(field, "0123456789.,-") == "" }

func isHeading(field string) bool {
	return slices.ContainsFunc(sink.Words(field), func(word string) bool {
		return slices.Contains([]string{"interaction", "type", "relation", "relationship", "target"}, word)
	})
}

// split cuts at tabs if the file has any, so that names may hold spaces.
func split(line string, tabs bool) []string {
	if strings.HasPrefix(line, "# ") {
		return nil
	}
	if !tabs {
		return strings.Fields(line)
	}
	return strings.FieldsFunc(strings.TrimSpace(line), func(r rune) bool { return r == '\t' })
}

// Read feeds a SIF file to the sink.
func Read(ctx context.Context, content io.Reader, s *sink.Sink) error {
	in := bufio.NewReaderSize(content, sampleSize)
	head, err := in.Peek(sampleSize)
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	tabs := bytes.ContainsRune(head, '\t')
	return network.Read(ctx, s, "SIF", func(out *network.Builder) error {
		out.EndsAreNodes = true
		_, err := out.Lines(in, func(text string, line int) error {
			fields := split(text, tabs || strings.Contains(text, "\t"))
			switch {
			case len(fields) == 0:
				return nil
			case len(fields) == 1 && len(strings.Fields(text)) > 2 && relation.MatchString(strings.Fields(text)[1]):
				out.Batch.Invalid(line, "is parted by spaces, though other lines are parted by tabs. Correct it")
				return nil
			case len(fields) == 1:
				return out.Node(fields[0], nil, line)
			case len(fields) == 2:
				out.Batch.Invalid(line, "has a name and a relation but no partner, so the file may be truncated. Correct it")
			}
			for _, partner := range fields[2:] {
				if err := out.Edge(fields[0], partner, nil, line); err != nil {
					return err
				}
			}
			return nil
		})
		return err
	})
}
