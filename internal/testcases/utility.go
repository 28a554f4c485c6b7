package testcases

import (
	"math"

	"dispatchlab/model"
)

// Utility returns units of these kinds with a random choice of fuels, emissions, segments, commitment,
// a carbon price and a reserve. The returned dispatch, in which some units may be off, is feasible.
func (r Random) Utility(losses bool, kinds ...model.Kind) (*model.System, model.Dispatch) {
	s, _ := r.System(losses, kinds...)
	s.Fuels = []model.Fuel{
		{Name: "gas", Price: r.Between(1, 4), Emission: 0.2},
		{Name: "wood", Price: r.Between(1, 3)},
	}
	if r.oneIn(2) {
		s.CarbonPrice = r.Between(0, 10)
	}
	for i := range s.Units {
		r.equip(&s.Units[i], s.Fuels)
	}
	d := r.Dispatch(s)
	s.Demand = d.Total()
	s.Demand.Power -= s.Losses.At(d)
	if spare := s.RunningCapacity(d)/s.Demand.Power - 1; spare > 0 && s.Demand.Power > 0 && r.oneIn(2) {
		s.Reserve = new(min(spare*r.Between(0.5, 1), 1))
	}
	return s, d
}

// equip gives a unit some of the features that its kind declares.
func (r Random) equip(u *model.Unit, fuels []model.Fuel) {
	if t, ok := u.Plant.(*model.Thermal); ok && r.oneIn(4) {
		r.splitByFuel(t)
	}
	if !u.CanCommit() {
		return
	}
	if r.oneIn(2) {
		u.Burn = &model.Burn{Fuel: fuels[r.IntN(len(fuels))].Name, Terms: r.terms(u.Kind())}
	}
	if r.oneIn(2) {
		u.Emission = &model.Emission{Terms: r.terms(u.Kind())}
		if u.Kind() == model.KindThermal && r.oneIn(2) {
			u.Emission.Exp = model.Exponential{Amplitude: r.Between(0.1, 2), Rate: r.Between(-0.01, 0.02)}
		}
	}
	if !r.oneIn(4) {
		u.Commit = r.commit()
	}
}

func (r Random) terms(kind model.Kind) model.Terms {
	t := model.Terms{Fixed: r.Between(0, 20)}
	curved := float64(r.IntN(2))
	if kind.MakesPower() {
		t.P, t.P2 = r.Between(0.5, 2.5), curved*r.Between(0, 0.003)
	}
	if kind.MakesHeat() {
		t.H, t.H2 = r.Between(0.2, 1.2), curved*r.Between(0, 0.003)
	}
	return t
}

func (r Random) commit() *model.Commit {
	c := &model.Commit{Start: r.Between(0, 300), MinUp: float64(r.IntN(3)), MinDown: float64(r.IntN(3))}
	if r.oneIn(2) {
		c.Initial = new(math.Copysign(float64(1+r.IntN(6)), r.Between(-1, 1)))
	}
	if r.oneIn(3) {
		c.Cold = &model.ColdStart{Cost: c.Start + r.Between(0, 200), After: 3}
	}
	return c
}

// splitByFuel replaces a cost by two or three segments, which do not quite meet.
func (r Random) splitByFuel(t *model.Thermal) {
	t.Fuel, t.Valve, t.Curve = model.Polynomial{}, model.Valve{}, nil
	count := 2 + r.IntN(2)
	for i := 1; i <= count; i++ {
		segment := model.Segment{
			UpTo: t.Min + (t.Max-t.Min)*float64(i)/float64(count),
			Fuel: model.Polynomial{P2: r.Between(0, 0.02), P: r.Between(6, 9), Fixed: r.Between(50, 150)},
		}
		if r.oneIn(2) {
			segment.Valve = model.Valve{Amplitude: r.Between(1, 40), Frequency: r.Between(0.05, 0.2)}
		}
		t.Segments = append(t.Segments, segment)
	}
	t.Segments[count-1].UpTo = t.Max
}

func (r Random) heatPump() *model.HeatPump {
	return &model.HeatPump{Min: r.Between(0, 3), Max: r.Between(10, 40), COP: r.Between(0.95, 4), H: r.Between(0, 2)}
}

// grid sometimes pays more for power than it asks, which makes its cost concave.
func (r Random) grid() *model.Grid {
	price := r.Between(-2, 20)
	g := &model.Grid{
		Buy:  &model.Trade{Max: r.Between(10, 80), Price: price, Emission: r.Between(0, 0.5)},
		Sell: &model.Trade{Max: r.Between(10, 80), Price: price - r.Between(-1, 4)},
	}
	switch r.IntN(6) {
	case 0:
		g.Buy = nil
	case 1:
		g.Sell = nil
	}
	return g
}

func (r Random) storage() *model.Storage {
	s := &model.Storage{
		Stores: "power", Capacity: r.Between(20, 80), Charge: r.Between(5, 30), Discharge: r.Between(5, 30),
	}
	s.Initial = s.Capacity * r.Between(0.2, 0.8)
	s.Final = new(s.Initial * r.Between(0, 0.9))
	if r.oneIn(2) {
		s.Stores = "heat"
	}
	if r.oneIn(2) {
		s.Efficiency = new(r.Between(0.7, 1))
		s.Loss = r.Between(0, 0.02)
	}
	return s
}
