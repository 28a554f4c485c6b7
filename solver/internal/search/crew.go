package search

import (
	"runtime"
	"sync/atomic"
	"time"
)

// crew shares out batches among goroutines. A batch often takes less time than
// waking a sleeping thread, so helpers poll for a moment before they sleep, and
// the caller works too and never waits for a helper that has not begun.
type crew struct {
	current atomic.Pointer[batch]
	wake    chan struct{}
}

type batch struct {
	do          func(*Worker, int)
	tasks, bite int64
	next, done  atomic.Int64
}

const (
	// worthSharing is the least work, in variables evaluated, that pays for a hand-over.
	worthSharing = 2000
	pollTime     = 150 * time.Microsecond
)

func (c *crew) run(workers []*Worker, tasks int, work float64, do func(*Worker, int)) {
	if len(workers) == 1 || tasks == 1 || work < worthSharing {
		for task := range tasks {
			do(workers[0], task)
		}
		return
	}
	if c.wake == nil {
		c.wake = make(chan struct{}, len(workers)-1)
		for _, w := range workers[1:] {
			go c.help(w, c.wake)
		}
	}
	b := &batch{do: do, tasks: int64(tasks), bite: int64(max(1, tasks/(24*len(workers))))}
	c.current.Store(b)
	for range cap(c.wake) - len(c.wake) {
		c.wake <- struct{}{}
	}
	b.work(workers[0])
	for b.done.Load() < b.tasks {
		runtime.Gosched()
	}
}

func (b *batch) work(w *Worker) {
	for {
		from := b.next.Add(b.bite) - b.bite
		if from >= b.tasks {
			return
		}
		to := min(from+b.bite, b.tasks)
		for task := from; task < to; task++ {
			b.do(w, int(task))
		}
		b.done.Add(to - from)
	}
}

func (c *crew) help(w *Worker, wake <-chan struct{}) {
	var last *batch
	for range wake {
		for idle := time.Now(); time.Since(idle) < pollTime; runtime.Gosched() {
			if b := c.current.Load(); b != last {
				b.work(w)
				last, idle = b, time.Now()
			}
		}
	}
}

func (c *crew) dismiss() {
	if c.wake != nil {
		close(c.wake)
		c.wake = nil
	}
}
