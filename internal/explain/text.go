package explain

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"dispatchlab/internal/describe"
	"dispatchlab/internal/table"
	"dispatchlab/model/words"
)

// mostIterated is the most units for which the lambda iteration is shown.
const mostIterated = 12

// unitColumn begins the key of a column that holds one unit's power.
const unitColumn = "power_"

// conditionsTable has a row for each output that a unit chooses.
func (h *hour) conditionsTable(units []Unit) *table.Table {
	outputs := "MW"
	if h.system.HasHeat() {
		outputs = "MW(th)"
	}
	t := &table.Table{Title: "Each unit against the marginal price", Columns: []table.Column{
		table.TextColumn("name", "unit"), table.TextColumn("makes", "makes"), table.NumberColumn("output", outputs),
		table.NumberColumn("marginal", "marginal "+h.objective()), table.NumberColumn("penalty_factor", "factor"),
		table.NumberColumn("product", "product"), table.TextColumn("against", "against"),
		table.TextColumn("limit", "limit"),
	}}
	blank := table.Text("")
	for i, u := range units {
		add := func(makes string, output float64, m Margin, factor, price float64, symbol string) {
			t.Add(table.Text(u.Name), table.Text(makes), table.Fixed(output, 2), marginCell(m), table.Fixed(factor, 4),
				marginCell(m.times(factor)), table.Text(against(m.times(factor), price, symbol)), table.Text(u.Limit))
		}
		at := h.audit.Dispatch[i]
		if u.Power != nil {
			add("power", at.Power, *u.Power, u.PenaltyFactor, h.lambda, "λ")
		}
		if u.Heat != nil {
			add("heat", at.Heat, *u.Heat, 1, h.mu, "μ")
		}
		if u.Power == nil && u.Heat == nil {
			output := table.Fixed(at.Power+at.Heat, 2) // of a store, or of a unit that is off
			t.Add(table.Text(u.Name), blank, output, blank, blank, blank, blank, table.Text(u.Limit))
		}
	}
	if h.system.Losses == nil {
		t = t.Without("penalty_factor", "product")
	}
	if !h.system.HasHeat() {
		t = t.Without("makes")
	}
	return t
}

// marginCell shows both sides of a kink. Its value is the side above.
func marginCell(m Margin) table.Cell {
	text := describe.Price(m.Above)
	if !equal(m.Below, m.Above) {
		text = describe.Price(m.Below) + "|" + text
	}
	return table.Number(text, m.Above)
}

func against(m Margin, price float64, symbol string) string {
	switch {
	case math.IsNaN(price):
		return ""
	case equal(m.Below, price) && equal(m.Above, price):
		return "equal to " + symbol
	case max(m.Below, m.Above) < price:
		return "below " + symbol
	case min(m.Below, m.Above) > price:
		return "above " + symbol
	}
	return "around " + symbol
}

// iteration runs the lambda iteration, or says why it does not apply.
func (h *hour) iteration(solution *Solution) Section {
	section := Section{Heading: "Lambda iteration"}
	narrowed := h.narrowed()
	switch {
	case h.inPlan:
		section.Before = []string{"It solves one hour by itself, so it does not apply to a period of a plan."}
	case h.system.HasHeat():
		section.Before = []string{"It searches for one price. This case has heat too, so it has two."}
	case len(solution.NotConvex) > 0 && len(narrowed.obstacles()) > 0:
		section.Before = []string{"It needs a convex case. In any other, a unit's output can jump as λ rises, " +
			"so the method may miss the demand, or stop at a dispatch that is not the best."}
	case len(h.system.Units) > mostIterated:
		section.Before = []string{fmt.Sprintf("It applies, but is shown only for up to %d units.", mostIterated)}
	default:
		solution.Trials = Iterate(narrowed.system)
		solution.Iterations = h.trialsTable(solution.Trials)
		section.Before = h.method(solution.Trials)
		if len(solution.NotConvex) > 0 {
			section.Before = slices.Insert(section.Before, 0, narrowing)
		}
		section.Table = solution.Iterations
		section.After = []string{h.outcome(solution.Trials[len(solution.Trials)-1])}
	}
	return section
}

const narrowing = "It cannot choose which units run, or on which side of a prohibited zone. " +
	"Here each unit stays on or off, and between the same zones, as in the dispatch above. That leaves a convex case."

func (h *hour) method(trials []Trial) []string {
	quantity := "marginal " + h.objective()
	needed := "the demand"
	if h.system.Losses != nil {
		quantity += " times its penalty factor"
		needed += " and the losses"
	}
	text := fmt.Sprintf("Try a λ. Set each unit where its %s is λ, within its limits. "+
		"The error is the supply less %s. "+
		"Start with the lowest and the highest λ that matter. Then follow the straight line through the last two "+
		"trials to an error of zero (secant).", quantity, needed)
	if slices.ContainsFunc(trials, func(t Trial) bool { return t.From == Midpoint }) {
		text += " If that leaves the range that must hold λ, take the middle of the range (midpoint)."
	}
	if slices.ContainsFunc(trials, func(t Trial) bool { return t.From == Flat }) {
		text += " A constant marginal " + h.objective() + " is tried first (flat): at that λ, " +
			"its unit makes what is missing, as far as it can."
	}
	return []string{text}
}

func (h *hour) outcome(last Trial) string {
	if !last.Settled() {
		return fmt.Sprintf("After %d trials the error is still %s: the method has failed here.",
			mostTrials, megawatts(last.Error))
	}
	// The two may differ by the price of the error that is left.
	reached := h.system.Audit(last.Dispatch(), Balanced).Objective
	text := fmt.Sprintf("The error is within %g MW at λ = %s. ", Balanced, h.price(last.Lambda))
	if math.Abs(reached-h.audit.Objective) <= h.proof.Tolerance()+2*Balanced*math.Abs(last.Lambda) {
		return text + "This dispatch has the same " + h.objective() + " as the one above."
	}
	return text + fmt.Sprintf("Its %s is %s, which is not that of the dispatch above.",
		h.objective(), h.amount(reached))
}

func (h *hour) trialsTable(trials []Trial) *table.Table {
	t := &table.Table{Title: "Lambda iteration", Columns: []table.Column{
		table.NumberColumn("trial", "trial"), table.TextColumn("from", "from"), table.NumberColumn("lambda", "λ"),
	}}
	decimals := describe.PriceDecimals(trials[len(trials)-1].Lambda) + 2
	for k, trial := range trials {
		t.Add(table.Count(k+1), table.Text(string(trial.From)), table.Fixed(trial.Lambda, decimals))
	}
	for i, u := range h.system.Units {
		power := func(k int) table.Cell { return table.Fixed(trials[k].Powers[i], 2) }
		t.AddColumn(table.NumberColumn(unitColumn+u.Name, u.Name), power)
	}
	if h.system.Losses != nil {
		losses := func(k int) table.Cell { return table.Fixed(trials[k].Losses, 2) }
		t.AddColumn(table.NumberColumn("losses", "losses"), losses)
	}
	t.AddColumn(table.NumberColumn("error", "error MW"),
		func(k int) table.Cell { return table.Fixed(trials[k].Error, 3) })
	return t
}

// Line is one line of a solution's text.
type Line struct {
	Text      string
	IsHeading bool
}

// Lines lays the solution out for a width.
func (s *Solution) Lines(width int) (lines []Line) {
	add := func(text string) {
		for line := range strings.SplitSeq(strings.TrimRight(text, "\n"), "\n") {
			lines = append(lines, Line{Text: strings.TrimRight(line, " ")})
		}
		lines = append(lines, Line{})
	}
	paragraphs := func(texts []string) {
		for _, text := range texts {
			// A line may break after a hyphen, but not after a minus sign.
			add(ansi.Wrap(strings.ReplaceAll(words.Plain(text), " -", " −"), width, ""))
		}
	}
	for k, section := range s.Sections {
		lines = append(lines, Line{Text: fmt.Sprintf("%d. %s", k+1, section.Heading), IsHeading: true})
		paragraphs(section.Before)
		if section.Table != nil {
			add(fitted(section.Table, width))
		}
		paragraphs(section.After)
	}
	return lines[:len(lines)-1]
}

// fitted leaves out columns until a table fits: those that the text repeats, and then the units' outputs.
func fitted(t *table.Table, width int) string {
	var outputs []string
	for _, c := range t.Columns {
		if strings.HasPrefix(c.Key, unitColumn) {
			outputs = append(outputs, c.Key)
		}
	}
	tooWide := func(line string) bool { return ansi.StringWidth(line) > width }
	for _, keys := range [][]string{nil, {"limit", "from"}} {
		if text := t.Without(keys...).String(); !slices.ContainsFunc(strings.Split(text, "\n"), tooWide) {
			return text
		}
	}
	return t.Without(append(outputs, "limit", "makes")...).String()
}
