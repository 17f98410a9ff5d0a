package precision

import (
	"context"
	"runtime"
	"runtime/metrics"
	"time"
)

// watchHeap returns the most by which the heap was seen to grow during work.
func watchHeap(work func()) int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	before, done, sampled := stats.HeapAlloc, make(chan struct{}), make(chan uint64, 1)
	go func() {
		ticks := time.NewTicker(5 * time.Millisecond)
		defer ticks.Stop()
		heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
		for peak := before; ; {
			select {
			case <-ticks.C:
				metrics.Read(heap)
				peak = max(peak, heap[0].Value.Uint64())
			case <-done:
				sampled <- peak
				return
			}
		}
	}()
	func() {
		defer close(done)
		work()
	}()
	runtime.ReadMemStats(&stats)
	return int64(max(<-sampled, stats.HeapAlloc) - before)
}

// bestTime repeats a quick run, whose first time is mostly that of cold caches.
func bestTime(ctx context.Context, c Candidate, first time.Duration) time.Duration {
	const repeats, budget = 4, 10 * time.Millisecond
	best, start := first, time.Now()
	for i := 0; i < repeats && best+time.Since(start) < budget; i++ {
		if x, err := c.Run(ctx); err == nil {
			best = min(best, x.elapsed)
		}
	}
	return best
}
