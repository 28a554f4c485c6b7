package workspace

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"dispatchlab/solver"
)

// orders are what the screen wants of a run.
type orders struct {
	paused  bool
	watched bool    // a step is then a phase, and snapshots have the swarm
	steps   int     // to take while paused
	rate    float64 // iterations a second; +Inf for full speed
	serial  int     // counts the changes
}

// bulletin is what a run has published.
type bulletin struct {
	snapshot  *solver.Snapshot
	err       error
	straining bool // it is going as fast as it can
	resting   int  // the serial of the orders under which it waits, paused
}

// live drives a search in its own goroutine. It never waits for the screen.
type live struct {
	mu     sync.Mutex
	orders orders
	nudge  chan struct{}
	latest atomic.Pointer[bulletin]
	stop   context.CancelFunc
}

const publishEvery = 25 * time.Millisecond

func startLive(ctx context.Context, p solver.Problem, s solver.Settings, workers int, first orders) *live {
	l := &live{orders: first, nudge: make(chan struct{}, 1)}
	l.orders.serial = 1
	ctx, l.stop = context.WithCancel(ctx)
	go func() {
		defer l.stop()
		if run, err := solver.Start(ctx, p, s, workers); err != nil {
			l.latest.Store(&bulletin{err: err})
		} else {
			l.drive(ctx, run)
		}
	}()
	return l
}

// order changes the orders, and wakes the run if it waits.
func (l *live) order(change func(*orders)) {
	l.mu.Lock()
	change(&l.orders)
	l.orders.serial++
	l.mu.Unlock()
	select {
	case l.nudge <- struct{}{}:
	default:
	}
}

func (l *live) current() orders {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.orders
}

func (l *live) drive(ctx context.Context, run *solver.Run) {
	published, rested := time.Time{}, time.Now()
	watched, straining := false, false
	publish := func(resting int) {
		l.latest.Store(&bulletin{snapshot: run.Snapshot(), resting: resting, straining: straining})
		published = time.Now()
	}
	wait := func(until <-chan time.Time) {
		select {
		case <-until:
		case <-l.nudge:
		case <-ctx.Done():
		}
		rested = time.Now()
	}
	defer publish(0)
	for began := time.Now(); ; {
		o := l.current()
		if o.watched != watched {
			watched = o.watched
			run.Watch(watched)
		}
		due := began.Add(time.Duration(float64(time.Second) / o.rate))
		switch stopping := ctx.Err() != nil; {
		case !stopping && o.paused && o.steps == 0:
			publish(o.serial)
			wait(nil)
			continue
		case !stopping && !o.paused && !run.MidIteration() && time.Until(due) > 0:
			publish(0)
			wait(time.After(time.Until(due)))
			continue
		}
		if !run.MidIteration() {
			// A little of any delay is made up, so that the pace holds on average.
			if began = due; o.paused || time.Since(due) > publishEvery {
				began = time.Now()
			}
		}
		if !run.Step() {
			return
		}
		if o.steps > 0 && (watched || !run.MidIteration()) {
			l.order(func(o *orders) { o.steps = max(o.steps-1, 0) })
		}
		if time.Since(published) > publishEvery {
			straining = !o.paused && time.Since(rested) > 4*publishEvery
			publish(0)
			straining = false
		}
	}
}
