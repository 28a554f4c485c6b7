package plan

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"

	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver/internal/mip"
)

// rule is one tie of one unit.
type rule struct {
	unit int
	tie  tie
}

// inquiry asks which parts of an impossible plan are possible.
type inquiry struct {
	*Problem
	ctx     context.Context
	periods int
	// leeway is how far the last period's demand may be missed.
	leeway float64
	// unsure says that some question was left open.
	unsure bool
}

var inquiryEffort = mip.Effort{Nodes: 5000, CutRounds: 5}

// Why names the first period that no plan can get through, how far its demand is from the nearest that can be met,
// and the rules that keep it so far. The plan must be known to be impossible.
func (p *Problem) Why(ctx context.Context) string {
	q := &inquiry{Problem: p, ctx: ctx}
	rules := p.rules()
	last, alone := p.firstOutOfReach()
	if !p.FitsProgram() {
		q.unsure = true
	} else if first := q.firstFailure(last, rules); first < last {
		last, alone = first, ""
	}
	q.periods = last + 1
	if alone != "" {
		return fmt.Sprintf("in %s, %s", p.Periods.Name(last), alone)
	}
	onlyAtEnd := !q.unsure && q.periods == p.Count() && p.storesToRefill() != nil && !q.impossible(rules)
	switch {
	case q.unsure:
		return fmt.Sprintf("no plan gets past %s, and an earlier period may fail too", p.Periods.Name(last))
	case onlyAtEnd:
		return q.whyNotAtEnd(rules)
	}
	return q.whyNotInPeriod(rules)
}

// whyNotInPeriod is for a period that fails, though all before it can be met.
func (q *inquiry) whyNotInPeriod(rules []rule) string {
	period := q.Periods.Name(q.periods - 1)
	least, change := q.leastShortfall(rules, give{demand: q.widestLeeway()})
	amount := q.describeChange(change)
	if amount != "" {
		amount = ". Its demand is " + amount
	}
	if q.impossible(nil) {
		goal := "adds up to it"
		if q.Forms[q.periods-1].Reserve != nil {
			goal += " and keeps the reserve"
		}
		return fmt.Sprintf("in %s, no combination of allowed outputs %s, whatever the other periods do%s",
			period, goal, amount)
	}
	reason := period + " is the first that no plan can meet" + amount
	// The rules must account for the whole shortfall, or one that costs little could take the blame.
	q.leeway = max(least-q.Length/100, 0)
	if blamed := q.blame(nil, rules); len(blamed) > 0 && !q.unsure {
		reason += ", because " + q.describe(withoutLoopholes(blamed))
	}
	return reason
}

// whyNotAtEnd is for a plan that fails only by the final levels of its stores.
func (q *inquiry) whyNotAtEnd(rules []rule) string {
	stores := q.storesToRefill()
	reason := "every period can be met, but at best the store %s ends %sunder its final level"
	if len(stores) > 1 {
		reason = "every period can be met, but at best the stores %s together end %sunder their final levels"
	}
	least, _ := q.leastShortfall(rules, give{levels: true})
	amount := q.roundUp(least)
	if amount != "" {
		amount += " MWh "
	}
	return fmt.Sprintf(reason, words.Some(stores), amount)
}

// storesToRefill names the stores that may not end empty.
func (p *Problem) storesToRefill() (names []string) {
	for _, u := range p.Units {
		if store, ok := u.Plant.(*model.Storage); ok && !u.Offline && store.FinalLevel() > 0 {
			names = append(names, words.Plain(u.Name))
		}
	}
	return names
}

// withoutLoopholes leaves out the minimum times of a unit whose ramp is blamed.
// They are among the blamed only because a stop and a start would get round the ramp.
func withoutLoopholes(blamed []rule) []rule {
	return slices.DeleteFunc(slices.Clone(blamed), func(r rule) bool {
		return (r.tie == minUpTime || r.tie == minDownTime) && slices.Contains(blamed, rule{r.unit, rampLimit})
	})
}

// firstOutOfReach returns the first period whose demand is beyond its units, and why; or else the last period.
func (p *Problem) firstOutOfReach() (int, string) {
	for t, form := range p.Forms {
		if unmet, ok := errors.AsType[*model.DemandError](form.CheckDemand()); ok {
			return t, unmet.Reason
		}
	}
	return p.Count() - 1, ""
}

// OutOfReach reports whether the demand of some period is beyond its units.
func (p *Problem) OutOfReach() bool {
	_, reason := p.firstOutOfReach()
	return reason != ""
}

// rules lists all but the final levels, which belong to no period.
func (p *Problem) rules() []rule {
	var rules []rule
	// Where several sets of rules would do, the earlier kinds are blamed.
	for _, t := range []tie{rampLimit, emptyStore, fullStore, minUpTime, minDownTime} {
		for i, u := range p.Units {
			applies := u.Kind() == model.KindStorage
			switch t {
			case rampLimit:
				applies = u.Ramp() != nil
			case minUpTime:
				applies = u.Commit != nil && u.Commit.MinUp > 0
			case minDownTime:
				applies = u.Commit != nil && u.Commit.MinDown > 0
			}
			if applies && !u.Offline {
				rules = append(rules, rule{i, t})
			}
		}
	}
	return rules
}

// firstFailure bisects on the number of periods, given one that is known to fail.
func (q *inquiry) firstFailure(fails int, rules []rule) int {
	return sort.Search(fails, func(t int) bool {
		q.periods = t + 1
		return q.impossible(rules)
	})
}

// programOf formulates the periods under some of the rules.
func (q *inquiry) programOf(rules []rule, g give) presolved {
	kept := map[rule]bool{}
	for _, r := range rules {
		kept[r] = true
	}
	dropped := func(i int, t tie) bool { return !kept[rule{i, t}] }
	return q.formulate(scope{periods: q.periods, dropped: dropped, give: g}).presolve()
}

// impossible reports whether it is proven that the periods cannot be met under some of the rules.
func (q *inquiry) impossible(rules []rule) bool {
	if q.ctx.Err() != nil {
		q.unsure = true
		return false
	}
	part := q.programOf(rules, give{demand: q.leeway})
	if part.reduced == nil {
		return true
	}
	keeper := mip.Keeper{Cost: math.Inf(1), Absolute: 1 + q.leeway}
	keeper.Solve(q.ctx, part.reduced.Model, inquiryEffort)
	proven := keeper.Best == nil && math.IsInf(keeper.Bound, 1)
	q.unsure = q.unsure || keeper.Best == nil && !proven
	return proven
}

// blame returns a least part of the suspects that is impossible together with the given rules, by Junker's
// QuickXplain. All of them together must be impossible, and the given ones alone must not be.
func (q *inquiry) blame(given, suspects []rule) []rule {
	if len(suspects) <= 1 {
		return suspects
	}
	first, second := suspects[:len(suspects)/2], suspects[len(suspects)/2:]
	if q.impossible(slices.Concat(given, first)) {
		return q.blame(given, first)
	}
	second = q.blame(slices.Concat(given, first), second)
	if q.impossible(slices.Concat(given, second)) {
		return second
	}
	return slices.Concat(q.blame(slices.Concat(given, second), first), second)
}

func (p *Problem) describe(rules []rule) string {
	// What is said of one unit, and of several.
	phrases := [tieCount][2]string{
		rampLimit:   {"%s cannot ramp fast enough", "%s cannot ramp fast enough"},
		minUpTime:   {"%s must stay on for its minimum up time", "%s must stay on for their minimum up times"},
		minDownTime: {"%s must stay off for its minimum down time", "%s must stay off for their minimum down times"},
		emptyStore:  {"the store %s runs empty", "the stores %s run empty"},
		fullStore:   {"the store %s is full", "the stores %s are full"},
	}
	var clauses []string
	for t, phrase := range phrases {
		var names []string
		for _, r := range rules {
			if r.tie == tie(t) {
				names = append(names, words.Plain(p.Units[r.unit].Name))
			}
		}
		if len(names) > 0 {
			clauses = append(clauses, fmt.Sprintf(phrase[min(len(names), 2)-1], words.Some(names)))
		}
	}
	return words.List(clauses, "and")
}
