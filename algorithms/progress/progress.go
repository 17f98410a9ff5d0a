// Package progress lets long computations say how far they are, through their context.
package progress

import (
	"context"
	"sync"
)

// Reporter receives the name of a stage, such as "factoring", and the fraction of
// it that is done. It may be called on any goroutine, but one stage's calls never overlap.
type Reporter func(stage string, fraction float64)

type key struct{}

// With returns a context whose computations report to r. A nil r silences them.
func With(ctx context.Context, r Reporter) context.Context { return context.WithValue(ctx, key{}, r) }

// Meter counts the work of one stage. A nil Meter counts nothing.
type Meter struct {
	report Reporter
	stage  string

	mutex                 sync.Mutex
	total, done, reported float64
}

// Start begins a stage of that much work, in any unit. It returns nil if nobody listens.
func Start(ctx context.Context, stage string, total float64) *Meter {
	report, _ := ctx.Value(key{}).(Reporter)
	if report == nil || total <= 0 {
		return nil
	}
	report(stage, 0)
	return &Meter{report: report, stage: stage, total: total}
}

// Add counts work as done, and reports it in steps of at least a thousandth.
func (m *Meter) Add(work float64) {
	if m == nil {
		return
	}
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.done = min(m.done+work, m.total)
	if m.done-m.reported >= m.total/1000 {
		m.reported = m.done
		m.report(m.stage, m.done/m.total)
	}
}
