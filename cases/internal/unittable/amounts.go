package unittable

import (
	"strings"

	"dispatchlab/cases/internal/pattern"
)

// dimension is a way to measure fuel. Only a heating value leads from one to another.
type dimension string

const (
	byEnergy dimension = "energy"
	byMass   dimension = "mass"
	byVolume dimension = "volume"
)

// amount is a unit of fuel. One that we do not know is a dimension of its own, so it fits only itself.
type amount struct {
	name string
	dimension
	size float64 // in MJ, kg or litres
}

const (
	millionBtu = 1055.05585262 // in MJ. In the power industry MBtu, like MMBtu, is a million Btu.
	pound      = 0.45359237    // in kg
	cubicFoot  = 28.316846592  // in litres
	gallon     = 3.785411784   // of the United States, in litres
	hourOfMW   = 3600.0        // in MJ
	tonne      = 1000.0        // in kg
)

var amounts = map[dimension]map[string]float64{
	byEnergy: {
		"btu": millionBtu / 1e6, "kbtu": millionBtu / 1e3, "mbtu": millionBtu, "mmbtu": millionBtu,
		"therm": millionBtu / 10, "dth": millionBtu, "kj": 1e-3, "mj": 1, "gj": 1e3, "tj": 1e6,
		"kcal": 4.1868e-3, "mcal": 4.1868, "gcal": 4186.8, "kwh": 3.6, "mwh": hourOfMW, "gwh": 3.6e6,
	},
	// A ton may be metric or short, so it is not here.
	byMass: {"g": 1e-3, "kg": 1, "t": tonne, "tonne": tonne, "metricton": tonne, "lb": pound, "shortton": 2000 * pound},
	byVolume: {
		"ml": 1e-3, "l": 1, "lt": 1, "ltr": 1, "litre": 1, "liter": 1, "litro": 1, "kl": 1e3,
		"m3": 1e3, "nm3": 1e3, "sm3": 1e3, "scm": 1e3, "gal": gallon, "gallon": gallon, "bbl": 42 * gallon,
		"barrel": 42 * gallon, "cf": cubicFoot, "scf": cubicFoot, "ft3": cubicFoot, "ccf": 100 * cubicFoot,
		"mcf": 1000 * cubicFoot,
	},
}

// substance is what may follow a unit of fuel or of emission, as in MWh_th and tCO2.
var substance = pattern.New(`(of)?(fuel|brennstoff|coal|gas|oil|diesel|co2(eq?)?|nox|so2|sox)$|` +
	`(lhv|hhv|ncv|gcv|pci|pcs|input|thermal|th|hu|hi|ho|hs)$`)

// amountOf reads one side of a measure. It is the zero amount for an empty text.
func amountOf(text string) amount {
	bare := substance.ReplaceAllString(text, "")
	for _, name := range []string{text, bare, strings.TrimSuffix(bare, "s")} {
		for dimension, sizes := range amounts {
			if size := sizes[name]; size > 0 {
				return amount{name: name, dimension: dimension, size: size}
			}
		}
	}
	if bare == "" {
		return amount{}
	}
	name := strings.TrimSuffix(bare, "s")
	return amount{name: name, dimension: dimension("so many " + name), size: 1}
}

func (a amount) isKnown() bool { return amounts[a.dimension] != nil }

// isFuel also admits a ton, whose size is open.
func (a amount) isFuel() bool { return a.isKnown() || a.name == "ton" }

// over is what a measure counts: the kg of kg/MWh.
func (h heading) over() string {
	over, _, _ := strings.Cut(h.Measure, "/")
	return over
}

// under is what a measure is per: the MWh of kg/MWh.
func (h heading) under() string {
	_, under, _ := strings.Cut(h.Measure, "/")
	return under
}

// isPerFuel reports whether a measure such as $/t or $/GJ is per some fuel. A plain MWh may be one of output.
func (h heading) isPerFuel() bool {
	per := amountOf(h.under())
	return per.isFuel() && !strings.HasSuffix(per.name, "wh") || isOfFuel(h.Measure)
}

// isFuelPerOutput reports whether a measure is one such as g/kWh or kJ/kWh.
func (h heading) isFuelPerOutput() bool {
	return amountOf(h.over()).isFuel() && perPower.MatchString(h.Measure)
}
