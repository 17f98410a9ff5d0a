package cli

import (
	"io"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"

	"github.com/uninum/uninum/algorithms/progress"
)

const (
	// Work that ends sooner than this shows no bar.
	barDelay = 300 * time.Millisecond
	barPause = 80 * time.Millisecond
	barSteps = 1000
)

// A bar shows progress on a terminal. A nil bar shows nothing.
type bar struct {
	w io.Writer

	mutex   sync.Mutex
	due     time.Time
	stage   string
	drawing *progressbar.ProgressBar
	closed  bool
}

// newBar returns nil unless w is a terminal.
func newBar(w io.Writer) *bar {
	if screenOf(w) == nil {
		return nil
	}
	return &bar{w: w, due: time.Now().Add(barDelay)}
}

func (b *bar) reporter() progress.Reporter {
	if b == nil {
		return nil
	}
	return b.show
}

func (b *bar) show(stage string, fraction float64) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	now := time.Now()
	if b.closed || now.Before(b.due) {
		return
	}
	b.due = now.Add(barPause)
	if stage != b.stage {
		b.erase()
		b.stage = stage
		b.drawing = progressbar.NewOptions(barSteps, progressbar.OptionSetWriter(b.w),
			progressbar.OptionSetDescription(stage), progressbar.OptionSetWidth(24), progressbar.OptionSetPredictTime(false))
	}
	// A full bar could not be erased. One that cannot be drawn is no reason to stop.
	_ = b.drawing.Set(min(int(fraction*barSteps), barSteps-1))
}

func (b *bar) erase() {
	if b.drawing != nil {
		_ = b.drawing.Clear()
	}
}

func (b *bar) close() {
	if b == nil {
		return
	}
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.erase()
	b.closed = true
}
