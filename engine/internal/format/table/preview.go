package table

// Preview is engine.FilePreview, which explains the fields.
type Preview struct {
	Format                 string
	Table                  bool
	Layout                 string
	Header                 bool
	Separator              string
	Columns                []string
	Rows                   [][]string
	Source, Target, Number int
	Sheets                 []string
	Sheet                  string
	Entries                []string
	Entry                  string
}

// Show tells how a table with these first rows is understood.
func Show(head []Row, number string) Preview {
	s := findShape(head)
	p := Preview{Table: true, Layout: "edges", Header: s.header != nil, Columns: make([]string, s.width)}
	copy(p.Columns, s.header)
	for _, row := range s.body[:min(len(s.body), 10)] {
		p.Rows = append(p.Rows, row.texts())
	}
	if s.matrix {
		p.Layout = "matrix"
	} else if s.width > 1 {
		source, target, _ := s.ends()
		p.Source, p.Target = source+1, target+1
		if column, err := s.numberColumn(s.columnsWhere(func(c int) bool { return c != source && c != target }), number); err == nil {
			p.Number = column + 1
		}
	}
	return p
}
