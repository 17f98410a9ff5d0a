package parallel

import (
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// A helper stays awake for this long without work, and then ends. Recursive
// algorithms start their loops in quick succession.
const linger = 200 * time.Microsecond

// helpers are the goroutines that join in the loops of others. No loop depends on
// them: its caller takes whatever pieces they do not.
type helpers struct {
	mutex sync.Mutex
	open  []*loop
	// size changes only under the mutex. Waiting helpers watch offers.
	size, offers atomic.Int32
}

var crew helpers

// offer opens a loop that has work for that many helpers, of the most there may be.
func (h *helpers) offer(l *loop, wanted, most int) {
	h.mutex.Lock()
	h.open = append(h.open, l)
	if len(h.open) > 1 {
		wanted = most
	}
	missing := max(0, wanted-int(h.size.Load()))
	h.size.Add(int32(missing))
	h.mutex.Unlock()
	h.offers.Add(1)
	for range missing {
		go h.help()
	}
}

func (h *helpers) withdraw(l *loop) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	at := slices.Index(h.open, l)
	h.open = slices.Delete(h.open, at, at+1)
}

func (h *helpers) help() {
	for tired := false; ; {
		seen := h.offers.Load()
		if l := h.take(tired); l != nil {
			l.work()
			tired = false
			continue
		} else if tired {
			return
		}
		for start := time.Now(); h.offers.Load() == seen && !tired; {
			tired = time.Since(start) > linger
		}
	}
}

// take returns a loop that has pieces left. If there is none, a tired helper is
// counted out in the same step, so that no offer relies on it.
func (h *helpers) take(tired bool) *loop {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	for _, l := range h.open {
		if l.claimed.Load() < int64(l.pieces) {
			return l
		}
	}
	if tired {
		h.size.Add(-1)
	}
	return nil
}
