package exact

import (
	"cmp"
	"math"
	"slices"
)

// pool is a family of units that are alike, but not so alike that their order is known.
//
// Cutting them one by one would try every subset. So a pool's boxes belong to
// places, from the lowest output to the highest, and at each price the units are
// assigned to the places that suit them best. That is exact, however they differ.
type pool struct {
	first, end int
	group      int // of its first place; each place is a group of its own
	boxes      []box
	// Neighbouring places with the same box make one class.
	capacity []int
	domains  []domain // of each unit in each class, unit by unit

	// holder says which unit has each place, for each of the ascent's slots.
	holder [3][]int

	responses []response // laid out as domains
	net       []float64
	class     []int // of each unit
	classes   []classState
}

// classState is a class's part in the search for a shortest chain of displacements.
type classState struct {
	free                int
	potential, distance float64
	via                 int // the unit that would move in
	reached             bool
}

// maxPool keeps the assignment quick.
const maxPool = 64

func newPool(first, end int) *pool {
	p := &pool{first: first, end: end, class: make([]int, end-first)}
	for slot := range p.holder {
		for u := range end - first {
			p.holder[slot] = append(p.holder[slot], u)
		}
	}
	return p
}

// setBoxes takes the places' boxes, and a way to cut a unit down to one.
func (p *pool) setBoxes(boxes []box, domainOf func(unit int, b box) domain) {
	if slices.Equal(p.boxes, boxes[p.first:p.end]) {
		return
	}
	p.boxes, p.capacity, p.domains = append(p.boxes[:0], boxes[p.first:p.end]...), p.capacity[:0], p.domains[:0]
	for k := p.first; k < p.end; k++ {
		if k == p.first || boxes[k] != boxes[k-1] {
			p.capacity = append(p.capacity, 0)
		}
		p.capacity[len(p.capacity)-1]++
	}
	for u := p.first; u < p.end; u++ {
		k := p.first
		for _, places := range p.capacity {
			p.domains = append(p.domains, domainOf(u, boxes[k]))
			k += places
		}
	}
	p.responses = slices.Grow(p.responses[:0], len(p.domains))[:len(p.domains)]
}

// respond fills in the response of each place, in rising order of output.
func (p *pool) respond(price float64, slot int, places []response) {
	p.net, p.classes = p.net[:0], p.classes[:0]
	for i, d := range p.domains {
		r := &p.responses[i]
		d.respond(price, 0, r)
		p.net = append(p.net, r.cost-price*r.at[power])
	}
	for _, places := range p.capacity {
		p.classes = append(p.classes, classState{free: places})
	}
	holder := p.holder[slot]
	for u := range p.class {
		p.assign(u)
	}
	chosen := func(u int) *response { return &p.responses[u*len(p.classes)+p.class[u]] }
	slices.SortFunc(holder, func(a, b int) int { return cmp.Compare(chosen(a).at[power], chosen(b).at[power]) })
	for place, u := range holder {
		places[place] = *chosen(u)
	}
}

// assign seats one more unit, by the cheapest chain of displacements among those
// before it: a step of the Hungarian method, with room for several in a class.
func (p *pool) assign(unit int) {
	classes := p.classes
	reduced := func(u, c int) float64 { return p.net[u*len(classes)+c] - classes[c].potential }
	for c := range classes {
		classes[c].distance, classes[c].via, classes[c].reached = reduced(unit, c), unit, false
	}
	end := p.nearestClass()
	for ; classes[end].free == 0; end = p.nearestClass() {
		classes[end].reached = true
		for u, class := range p.class[:unit] {
			for c := 0; class == end && c < len(classes); c++ {
				if d := classes[end].distance + reduced(u, c) - reduced(u, end); !classes[c].reached && d < classes[c].distance {
					classes[c].distance, classes[c].via = d, u
				}
			}
		}
	}
	for c := range classes {
		if classes[c].reached {
			classes[c].potential += classes[c].distance - classes[end].distance
		}
	}
	classes[end].free--
	for c := end; ; {
		u := classes[c].via
		if c, p.class[u] = p.class[u], c; u == unit {
			return
		}
	}
}

func (p *pool) nearestClass() int {
	nearest, least := 0, math.Inf(1)
	for c := range p.classes {
		if class := &p.classes[c]; !class.reached && class.distance <= least {
			nearest, least = c, class.distance
		}
	}
	return nearest
}

// inspectPool gives each place's mixed output to the unit that held it at the nearer
// end of the bracket. It returns their true cost, and a cut of the place that was mixed most.
func (t *tree) inspectPool(p *pool, price float64) (cost float64, worst flaw) {
	slot := t.bracket.low.slot
	if t.bracket.share > 0.5 {
		slot = t.bracket.high.slot
	}
	size, widest := 0.0, 0.0
	for place, holder := range p.holder[slot] {
		m, u := &t.mixed[p.first+place], p.first+holder
		shape := t.units[u].shape
		t.outputs[u] = shape.nearest(m.at)
		own := shape.cost(t.outputs[u])
		cost += own
		size += max(own-m.cost, 0) + price*t.outputs[u].minus(m.at).length()
		if width := m.span[power].Width(); width > max(widest, allowedSlack) {
			_, at := shape.cut(*m)
			widest, worst.cut = width, cut{int32(p.first + place), power, at}
		}
	}
	if widest > 0 {
		worst.size = size
	}
	return cost, worst
}
