package script

import (
	"slices"
	"strings"

	"dispatchlab/cases/internal/pattern"
	"dispatchlab/model/words"
)

var (
	linearLossName   = pattern.New(`^(B_?([0o]|[0o][1i]|[1i][0o]|O)|b_?[0o]i)$`)
	constantLossName = pattern.New(`(?i)^b_?(00|oo)$`)
)

// addLossMatrix adds Kron's B, B0 and B00, and doubts any losses that are given in another way.
func (r *matlabReader) addLossMatrix() error {
	n := r.units()
	// The toolbox that has the script dispatch keeps them per unit.
	base := 1.0
	if r.calls["dispatch"] {
		base = 100
		if m := r.lookUp("basemva"); m != nil {
			base = m.rows[0][0]
		}
	}
	var used []string
	for _, v := range r.ours() {
		m, before := v.value, len(r.losses)
		switch {
		case m == nil || v == r.main:
		case constantLossName.MatchString(v.name) && m.size() == 1:
			r.addLosses("loss_b00", slices.Repeat([][]float64{{tidy(m.rows[0][0] * base)}}, n))
		case linearLossName.MatchString(v.name) && m.isVector() && m.size() == n:
			values := m.flat()
			r.addLosses("loss_b0", build(n, 1, 0, func(i, _ int) float64 { return values[i] }).rows)
		case lossName.MatchString(v.name) && n > 1 && m.height() == n && m.width() == n:
			r.addLosses("loss_b", build(n, n, 0, func(i, j int) float64 { return tidy(m.rows[i][j] / base) }).rows)
		case lossName.MatchString(v.name) && !m.isVector():
			r.lossLine = v.line
		}
		if len(r.losses) > before && v.changed != 0 {
			return refuseChange(v, v.changed)
		}
		if len(r.losses) > before {
			used = append(used, v.name)
		}
		const most = 10 // more are rivals, which the table asks about
		if len(r.losses) > most {
			break
		}
	}
	r.noteLosses(used, base)
	return nil
}

func (r *matlabReader) noteLosses(used []string, base float64) {
	hasColumn := slices.ContainsFunc(r.columns, func(c column) bool {
		return strings.Contains(plain(c.heading), "loss")
	})
	unread := slices.IndexFunc(r.variables, func(v *variable) bool {
		return v.name == "B" && v.value == nil && !v.isColumn
	})
	switch {
	case used != nil && base != 1:
		r.note("took the losses from %s, per unit on %s MVA", words.List(used, "and"), spell(base))
	case used != nil:
		r.note("took the losses from %s", words.List(used, "and"))
	case hasColumn:
	case r.lossLine != 0:
		r.doubt("losses", r.lossLine,
			"the script's losses are not a plain matrix B for these units, so they are not read")
	case r.calls["bloss"], unread >= 0 && strings.Contains(r.code.String(), "*B"):
		r.doubt("losses", 0, "the script works out its losses by code, so they are not read")
	}
}
