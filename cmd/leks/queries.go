package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
)

// question is one search, to be put to each method.
type question struct {
	K       int      `json:"k"`
	Query   []string `json:"query"`
	Without []string `json:"without"`
	// line is its place in a file of queries, or 0.
	line int
}

func readQuestions(path string) ([]question, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the queries: %w", err)
	}
	var questions []question
	for i, line := range bytes.Split(bytes.TrimPrefix(text, []byte("\ufeff")), []byte("\n")) {
		if len(bytes.TrimSpace(line)) == 0 {
			continue
		}
		q := question{line: i + 1}
		if err := json.Unmarshal(line, &q); err != nil {
			return nil, fmt.Errorf(`%s, line %d: a query must look like {"k":4,"query":["a","b"]}, with each name in quotes (%w)`, path, q.line, err)
		}
		questions = append(questions, q)
	}
	if len(questions) == 0 {
		return nil, fmt.Errorf(`%s is empty: write one query a line, like {"k":4,"query":["a","b"]}`, path)
	}
	return questions, nil
}
