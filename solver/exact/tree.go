package exact

import (
	"container/heap"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"unsafe"
)

const (
	// proofGap is the gap, in $/h, at which a node is given up. It is well inside Within.
	proofGap = 1e-3
	// maxTreeBytes caps the memory of the nodes.
	maxTreeBytes = 200 << 20
	// maxCachedDomains caps that of the domains, which can be made again.
	maxCachedDomains = 20_000
	// diveEvery is how often the search follows a node down to a leaf, to find good dispatches early.
	diveEvery = 256
)

// cut parts a unit's outputs at a value on one axis.
type cut struct {
	unit, axis int32
	at         float64
}

// node is the part of the problem that its ancestors' cuts leave.
type node struct {
	parent  *node
	above   bool // which side of the parent's cut it is on
	cut     cut  // how to part it further
	bound   float64
	prices  point
	tangent []point // where losses were last linearised; nil once the node is parted
}

const (
	nodeBytes  = int(unsafe.Sizeof(node{}) + unsafe.Sizeof(&node{}))
	pointBytes = int(unsafe.Sizeof(point{}))
)

// queue has the node with the lowest bound first.
type queue []*node

func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, j int) bool { return q[i].bound < q[j].bound }
func (q queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(n any)        { *q = append(*q, n.(*node)) }
func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

// tree is a branch and bound under way.
type tree struct {
	*relaxation
	gap       float64
	rootBoxes []box
	start     point // the root's first prices

	open   queue
	closed float64 // the least bound of the nodes that were given up
	// rivals are the nodes given up whose bound was about the best cost, and so may hold another optimum.
	rivals []*node
	nodes  int
	bytes  int

	best       []point
	bestCost   float64
	bestPrices point

	boxes, domainBoxes []box
	domains            []domain
	cache              map[domainKey]domain
	outputs            []point
	gradient           []float64
}

type domainKey struct {
	shape shape
	box   box
}

func newTree(ctx context.Context, p *problem, boxes []box, gap float64) *tree {
	n := len(p.units)
	t := &tree{
		relaxation: newRelaxation(ctx, p, gap/100), gap: gap, rootBoxes: boxes, start: point{p.priceScale, 0},
		closed: math.Inf(1), bestCost: math.Inf(1),
		boxes: make([]box, n), domainBoxes: p.wholeBoxes(), cache: map[domainKey]domain{},
		outputs: make([]point, n), gradient: make([]float64, n),
	}
	for _, u := range p.units {
		t.domains = append(t.domains, u.whole)
	}
	return t
}

// explore branches until the gap is closed, or it runs out of nodes, memory or time.
func (t *tree) explore(maxNodes int) { t.exploreFrom([]*node{{prices: t.start}}, maxNodes) }

// exploreFrom is explore within some nodes, which may come from the tree of another demand.
func (t *tree) exploreFrom(starts []*node, maxNodes int) {
	for _, start := range starts {
		if n := (&node{parent: start.parent, above: start.above, bound: math.Inf(-1), prices: start.prices}); t.evaluate(n) {
			heap.Push(&t.open, n)
		}
	}
	going := func() bool { return t.ctx.Err() == nil && t.nodes < maxNodes && t.bytes < maxTreeBytes }
	for turn := 0; len(t.open) > 0 && t.open[0].bound < t.bestCost-t.gap && going(); turn++ {
		dive := t.best == nil || turn%diveEvery == 0
		for n := heap.Pop(&t.open).(*node); n != nil; {
			if n = t.branch(n); n != nil && (!dive || !going()) {
				heap.Push(&t.open, n)
				break
			}
		}
	}
}

// branch parts a node. It queues the worse child and returns the better, of those that stay open.
func (t *tree) branch(parent *node) (better *node) {
	for _, above := range []bool{false, true} {
		child := &node{parent: parent, above: above, bound: parent.bound, prices: parent.prices, tangent: parent.tangent}
		if !t.evaluate(child) {
			continue
		}
		t.bytes += nodeBytes + len(child.tangent)*pointBytes
		if better == nil {
			better = child
			continue
		}
		if child.bound < better.bound {
			better, child = child, better
		}
		heap.Push(&t.open, child)
	}
	t.bytes -= len(parent.tangent) * pointBytes
	parent.tangent = nil
	return better
}

// bound is the least cost that any dispatch may have: +Inf if there is none.
func (t *tree) bound() float64 {
	bound := min(t.closed, t.bestCost)
	if len(t.open) > 0 {
		bound = min(bound, t.open[0].bound)
	}
	return bound
}

func (t *tree) giveUp(n *node) {
	if n.bound >= t.ceiling {
		return
	}
	if t.closed = min(t.closed, n.bound); n.bound <= t.bestCost+2*t.gap {
		n.tangent = nil
		t.rivals = append(t.rivals, n)
		t.bytes += nodeBytes
	}
}

// optimalNodes lists the nodes that together hold every optimum.
func (t *tree) optimalNodes() []*node {
	return slices.DeleteFunc(slices.Concat(t.rivals, t.open), func(n *node) bool { return n.bound > t.bestCost+2*t.gap })
}

// restrict sets the domains to those of a node, and returns false if one is empty.
func (t *tree) restrict(n *node) bool {
	copy(t.boxes, t.rootBoxes)
	for ; n.parent != nil; n = n.parent {
		c := n.parent.cut
		u, first, end := &t.units[c.unit], int(c.unit), int(c.unit)+1
		if ordered := int(c.axis) == u.shape.orderAxis(); ordered && n.above {
			end = u.end
		} else if ordered {
			first = u.first
		}
		for k := first; k < end; k++ {
			if span := &t.boxes[k][c.axis]; n.above && c.at > span.Min {
				span.Min = c.at
			} else if !n.above && c.at < span.Max {
				span.Max = c.at
			}
		}
	}
	for k, b := range t.boxes {
		if b != t.domainBoxes[k] {
			t.domainBoxes[k], t.domains[k] = b, t.domainOf(k, b)
		}
	}
	if slices.Contains(t.domains, nil) {
		return false
	}
	for _, p := range t.pools {
		p.setBoxes(t.boxes, t.domainOf)
	}
	return true
}

func (t *tree) domainOf(k int, b box) domain {
	u := &t.units[k]
	if b == everywhere {
		return u.whole
	}
	if k > 0 && u.shape == t.units[k-1].shape && b == t.domainBoxes[k-1] {
		return t.domains[k-1]
	}
	if t.nodes == 1 {
		return u.shape.within(b) // most trees end at their root
	}
	d, ok := t.cache[domainKey{u.shape, b}]
	if !ok {
		if len(t.cache) == maxCachedDomains {
			clear(t.cache)
		}
		d = u.shape.within(b)
		t.cache[domainKey{u.shape, b}] = d
	}
	return d
}

func (t *tree) whyUnfinished() string {
	reason := "rounding errors are too large to close the gap"
	switch err := t.ctx.Err(); {
	case errors.Is(err, context.DeadlineExceeded):
		reason = "the time limit was reached"
	case err != nil:
		reason = "the proof was interrupted"
	case t.bytes >= maxTreeBytes:
		reason = fmt.Sprintf("the memory cap of %d MB was reached", maxTreeBytes>>20)
	}
	if t.losses != nil && t.losses.indefinite {
		reason += "; the loss matrix is indefinite, which weakens the bound"
	}
	return reason
}
