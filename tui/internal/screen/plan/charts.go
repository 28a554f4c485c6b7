package plan

import (
	"slices"

	"dispatchlab/internal/describe"
	"dispatchlab/internal/figure"
	"dispatchlab/internal/plots"
	"dispatchlab/internal/schedule"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/tui/internal/chart"
	"dispatchlab/tui/internal/ui"
)

// view is a choice of charts.
type view int

const (
	viewAll view = iota
	viewPower
	viewHeat
	viewUnits
	viewStores
	viewCount
)

func (s *Screen) hasView(v view) bool {
	switch v {
	case viewPower:
		return !s.powerIsAll
	case viewHeat:
		return s.system().HasHeat()
	case viewUnits:
		return slices.ContainsFunc(s.system().Units, schedule.Switches)
	case viewStores:
		return s.system().Count(model.KindStorage) > 0
	}
	return true
}

func (s *Screen) turn(direction int) {
	s.view = (s.view + view(direction) + viewCount) % viewCount
	if !s.hasView(s.view) {
		s.turn(direction)
	}
}

// strip is a chart, and what it reads in a period.
type strip struct {
	figure.Strip
	read    func(t int) string
	isPrice bool
}

// strips are all the charts of one schedule.
type strips struct {
	of             *schedule.Schedule
	supply, prices []strip // for power, and for any heat
	levels         []strip
	units          strip
}

func newStrips(s *schedule.Schedule) strips {
	all := strips{of: s, units: unitsStrip(s)}
	for _, c := range plots.Commodities(s.System) {
		all.supply = append(all.supply, supplyStrip(s, c))
		all.prices = append(all.prices, priceStrip(s, c))
	}
	for _, store := range s.Stores() {
		level := func(t int) string {
			if s.System.Units[store].Offline {
				return "offline"
			}
			capacity := s.Periods[t].Units[store].Plant.(*model.Storage).Capacity
			return words.Trimmed(s.Level(t, store), 1) + " of " + words.Trimmed(capacity, 1)
		}
		all.levels = append(all.levels, strip{Strip: plots.LevelStrip(s, store), read: level})
	}
	return all
}

func supplyStrip(s *schedule.Schedule, c plots.Commodity) strip {
	supply := plots.SupplyStrip(s, c)
	name := "demand "
	if supply.Extent().Min < -model.Tolerance {
		name = "━ demand " // it is then a line of its own, and not the top of the stack
	}
	demand := func(t int) string { return name + words.Trimmed(c.Of(s.Periods[t].Demand), 1) }
	return strip{Strip: supply, read: demand}
}

func priceStrip(s *schedule.Schedule, c plots.Commodity) strip {
	prices := plots.PriceStrip(s, c)
	measure := " " + prices.Measure
	prices.Quantity = c.Title + " price, commitment fixed"
	prices.Measure = ""
	return strip{Strip: prices, isPrice: true, read: func(t int) string {
		price := c.Price(s.PricesIn(t))
		switch {
		case s.Prices == nil:
			return "not known"
		case price.Up == nil && price.Down == nil:
			return "no room to move"
		}
		return describe.Price(describe.MarginalPrice(price)) + measure
	}}
}

func unitsStrip(s *schedule.Schedule) strip {
	units := plots.CommitmentStrip(s)
	units.Quantity = "Units on, and their load"
	return strip{Strip: units, read: func(t int) string {
		on := 0
		for i, u := range s.System.Units {
			if schedule.Switches(u) && s.Runs(t, i) {
				on++
			}
		}
		return words.Count(on) + " of " + words.Count(len(units.Rows)) + " on"
	}}
}

// wanted lists the charts of the view, the most needed first.
func (s *Screen) wanted(lines int) []strip {
	all := s.kept
	name := s.system().Units[s.w.Unit].Name
	switch {
	case s.view == viewPower:
		return []strip{all.supply[0], all.prices[0]}
	case s.view == viewHeat && len(all.supply) > 1:
		return []strip{all.supply[1], all.prices[1]}
	case s.view == viewUnits && all.units.Rows != nil:
		units := all.units
		units.Rows = around(units.Rows, lines-1, func(row figure.Series) bool { return row.Name == name })
		return append([]strip{units}, all.supply...)
	case s.view == viewStores && all.levels != nil:
		isChosen := func(level strip) bool { return level.Quantity == plots.LevelTitle(name) }
		levels := slices.Clone(around(all.levels, lines/5-1, isChosen))
		for i := range levels {
			levels[i].Minor = false
		}
		return append(levels, all.prices[0])
	}
	overview := slices.Concat(all.supply, all.prices[:1], all.levels)
	// The units come in only if the stacks can stay tall enough to read.
	const moreForStack = 3
	if all.units.Rows != nil && heightOf(overview)+chart.StripHeight(all.units.Strip)+moreForStack <= lines {
		overview = append(overview, all.units)
	}
	return overview
}

// around cuts a list down to so many items, with the chosen one among them.
func around[T any](items []T, most int, isChosen func(T) bool) []T {
	most = min(max(most, 1), len(items))
	first := min(max(slices.IndexFunc(items, isChosen)-most/2, 0), len(items)-most)
	return items[first : first+most]
}

func heightOf(strips []strip) (lines int) {
	for _, strip := range strips {
		lines += chart.StripHeight(strip.Strip)
	}
	return lines
}

func (s *Screen) drawCharts(c ui.Canvas, shown *schedule.Schedule) {
	if s.kept.of != shown {
		s.kept = newStrips(shown)
	}
	lines := c.Height() - 1
	strips := s.wanted(lines)
	if s.view == viewAll {
		s.powerIsAll = len(strips) == 2 && len(s.kept.supply) == 1
	}
	if s.shownRun() != nil { // a search finds no prices
		strips = slices.DeleteFunc(strips, func(strip strip) bool { return strip.isPrice })
	}
	for len(strips) > 1 && heightOf(strips) > lines {
		strips = strips[:len(strips)-1]
	}
	timeline := &figure.Timeline{Labels: shown.Labels()}
	cursor := chart.Cursor{Period: s.w.Period, Choose: s.w.ChoosePeriod}
	for _, strip := range strips {
		timeline.Strips = append(timeline.Strips, strip.Strip)
		cursor.Readings = append(cursor.Readings, strip.read(s.w.Period))
	}
	chart.Timeline(c, timeline, cursor)
}
