// Package samples holds the dispatches of the paper's Table 6.
package samples

import (
	"bytes"
	"embed"
	"encoding/csv"
	"strconv"
	"strings"

	"dispatchlab/model"
)

//go:embed table6
var files embed.FS

// Published is a dispatch of tang27, and the cost that the paper prints for it.
type Published struct {
	Algorithm string
	Cost      float64
	Dispatch  model.Dispatch
}

// Table6 returns the ten dispatches, in the paper's order.
func Table6() []Published {
	columns := []Published{
		{"BBO", 305490, nil}, {"CA", 217440, nil}, {"FA", 286960, nil}, {"GA", 289300, nil}, {"GWO", 300380, nil},
		{"MFO", 267220, nil}, {"PSO", 272040, nil}, {"SA", 278440, nil}, {"TLBO", 313420, nil}, {"MSO", 196550, nil},
	}
	for i := range columns {
		// The files are ours, and list the units in the system's order; a test holds them to that.
		data, _ := files.ReadFile("table6/" + strings.ToLower(columns[i].Algorithm) + ".csv")
		rows, _ := csv.NewReader(bytes.NewReader(data)).ReadAll()
		for _, row := range rows[1:] {
			power, _ := strconv.ParseFloat(row[1], 64)
			heat, _ := strconv.ParseFloat(row[2], 64)
			columns[i].Dispatch = append(columns[i].Dispatch, model.Output{Power: power, Heat: heat})
		}
	}
	return columns
}
