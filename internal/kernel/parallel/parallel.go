// Package parallel spreads a loop over all cores, when it is long enough to gain.
package parallel

import (
	"context"
	"runtime"
	"sync/atomic"
)

const (
	// Waking another core costs some tens of microseconds.
	minParallelNanos = 60_000
	// Handing work to a helper that is still awake costs far less.
	minSharedNanos = 10_000
	// Pieces no longer than this keep a cancellation prompt.
	maxPieceNanos = 5_000_000
	// Several pieces a core even out late starts and uneven items.
	piecesPerCore = 8
)

// For calls body on consecutive ranges that cover [0, n), each item of which
// takes about nanosPerItem. A short loop is one call on the caller's goroutine.
// Once ctx has ended, further ranges are skipped. A panic in body is raised
// again on the caller's goroutine.
func For(ctx context.Context, n, nanosPerItem int, body func(lo, hi int)) {
	total := float64(n) * float64(nanosPerItem)
	if n < 2 || total < minSharedNanos || total < minParallelNanos && crew.size.Load() == 0 {
		if n > 0 {
			body(0, n)
		}
		return
	}
	cores := runtime.GOMAXPROCS(0)
	pieces := int(min(float64(n), max(float64(cores*piecesPerCore), total/maxPieceNanos)))
	if total < minParallelNanos {
		pieces = min(pieces, int(2*total/minSharedNanos))
	}
	l := &loop{ctx: ctx, n: n, pieces: pieces, body: body, done: make(chan struct{})}
	crew.offer(l, min(cores-1, pieces-1), cores-1)
	l.work()
	crew.withdraw(l)
	l.wait()
	if raise := l.raise.Load(); raise != nil {
		(*raise)()
	}
}

// A loop is done when its pieces are, so a worker that starts late delays nobody.
type loop struct {
	ctx               context.Context
	n, pieces         int
	body              func(lo, hi int)
	claimed, finished atomic.Int64
	done              chan struct{}
	raise             atomic.Pointer[func()]
}

func (l *loop) work() {
	for piece := l.claimed.Add(1); piece <= int64(l.pieces); piece = l.claimed.Add(1) {
		l.run(piece - 1)
	}
}

func (l *loop) run(piece int64) {
	n, pieces := int64(l.n), int64(l.pieces)
	defer func() {
		if cause := recover(); cause != nil {
			raise := func() { panic(cause) }
			l.raise.Store(&raise)
		}
		if l.finished.Add(1) == pieces {
			close(l.done)
		}
	}()
	if l.ctx.Err() == nil && l.raise.Load() == nil {
		l.body(int(piece*n/pieces), int((piece+1)*n/pieces))
	}
}

// wait spins briefly first: the last piece often ends sooner than a sleeping
// thread could be woken.
func (l *loop) wait() {
	const spins = 100_000
	for range spins {
		if l.finished.Load() == int64(l.pieces) {
			return
		}
	}
	<-l.done
}
