package engine

import (
	"encoding/csv"
	"encoding/json"
	"io"
	"strconv"
)

// WritePoints writes the points as CSV. A figure that there is not is an empty cell.
func (f Findings) WritePoints(w io.Writer) error {
	rows := [][]string{{"vary", "k", "size", "round", "method", "queries", "timed_out", "weight", "members", "ms", "median_ms"}}
	for _, p := range f.Points {
		round := ""
		if p.Vary == VaryRound {
			round = strconv.Itoa(p.Round)
		}
		rows = append(rows, []string{p.Vary, strconv.Itoa(p.K), strconv.Itoa(p.Size), round, p.Method, strconv.Itoa(p.Queries),
			strconv.Itoa(p.TimedOut), figureCell(p.Weight), figureCell(p.Members), figureCell(p.Millis), figureCell(p.MedianMillis)})
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// WriteTrials writes each search as CSV. A query is a JSON list, so no name can pass for a formula.
func (f Findings) WriteTrials(w io.Writer) error {
	rows := [][]string{{"vary", "k", "size", "number", "method", "timed_out", "weight", "members", "ms", "optimal", "query"}}
	for _, t := range f.Trials {
		query, err := json.Marshal(t.Query)
		if err != nil {
			return err
		}
		var weight, members string
		if !t.TimedOut {
			weight, members = figureCell(&t.Weight), strconv.Itoa(t.Members)
		}
		rows = append(rows, []string{t.Vary, strconv.Itoa(t.K), strconv.Itoa(len(t.Query)), strconv.Itoa(t.Number), t.Method,
			strconv.FormatBool(t.TimedOut), weight, members, figureCell(&t.Millis), strconv.FormatBool(t.Optimal), string(query)})
	}
	return csv.NewWriter(w).WriteAll(rows)
}

func figureCell(figure *float64) string {
	if figure == nil {
		return ""
	}
	return strconv.FormatFloat(*figure, 'g', 13, 64)
}
