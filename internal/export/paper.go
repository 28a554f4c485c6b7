package export

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"dispatchlab/internal/figure"
	"dispatchlab/internal/report"
	"dispatchlab/internal/table"
)

// chartFor returns a study's chart with proper names, and with what its title said on its axis.
// Without a paper, the chart stays as it is.
func chartFor(paper *report.Paper, f figure.Figure) figure.Figure {
	if paper == nil {
		return f
	}
	quantity := func(title string) string { return strings.Replace(title, ", log scale", "", 1) }
	switch f := f.(type) {
	case *figure.XY:
		chart := *f
		chart.Title = paper.Title
		chart.Y.Label = quantity(f.Title) + penaltyClause(f.Y.Label)
		chart.X.Label = capital(f.X.Label, f.X.Marks == nil)
		chart.Series = renamed(paper, f.Series, func(s *figure.Series) *string { return &s.Name })
		return &chart
	case *figure.Boxes:
		chart := *f
		chart.Title = paper.Title
		chart.Axis.Label = quantity(f.Title) + penaltyClause(f.Axis.Label)
		chart.Rows = renamed(paper, f.Rows, func(b *figure.Box) *string { return &b.Name })
		return &chart
	case *figure.Bars:
		chart := *f
		chart.Title = paper.Title
		chart.Label = quantity(f.Title) + ", " + f.Label
		chart.Rows = renamed(paper, f.Rows, func(b *figure.Bar) *string { return &b.Name })
		return &chart
	case *figure.HeatMap:
		chart := *f
		chart.Title = paper.Title
		chart.ColumnLabel += " (each cell: " + strings.ToLower(quantity(f.Title)) + ")"
		return &chart
	}
	return f
}

// capital leaves the name of a parameter as it is.
func capital(label string, isWord bool) string {
	if !isWord || label == "" {
		return label
	}
	return strings.ToUpper(label[:1]) + label[1:]
}

// penaltyClause is the one thing that an axis may say and its title does not.
func penaltyClause(label string) string {
	if i := strings.Index(label, ", with "); i >= 0 {
		return label[i:]
	}
	return ""
}

func renamed[T any](paper *report.Paper, items []T, name func(*T) *string) []T {
	items = slices.Clone(items)
	for i := range items {
		text := name(&items[i])
		*text = cmp.Or(paper.Names[*text], *text)
	}
	return items
}

// tableFor returns a table with proper names in its headings and in its columns of entries.
func tableFor(paper *report.Paper, t *table.Table) *table.Table {
	if paper == nil {
		return t
	}
	t = t.Without()
	for i, c := range t.Columns {
		if c.Key == c.Title {
			t.Columns[i].Title = cmp.Or(paper.Names[c.Title], c.Title)
		}
		if c.Key != "algorithm" && c.Key != "entry" {
			continue
		}
		for _, row := range t.Rows {
			row[i].Text = cmp.Or(paper.Names[row[i].Text], row[i].Text)
		}
	}
	return t
}

var (
	// afterSubject ends the name with which a report's caption begins.
	afterSubject = regexp.MustCompile(`, \d|;`)
	notInLabels  = regexp.MustCompile(`[^a-z0-9]+`)
)

// labelOf is what a paper refers to a table by, such as tab:eld13-ranking.
func labelOf(r *report.Report, part string) string {
	subject := afterSubject.Split(r.Caption+";", 2)[0]
	if r.Paper != nil && r.Paper.Subject != "" {
		subject = r.Paper.Subject
	}
	return "tab:" + strings.Trim(notInLabels.ReplaceAllString(strings.ToLower(subject+" "+part), "-"), "-")
}
