package parallel_test

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/uninum/uninum/internal/kernel/parallel"
)

const slow = 1_000_000

func TestEachItemIsVisitedOnce(t *testing.T) {
	for _, n := range []int{0, 1, 2, 17, 1000} {
		for _, nanos := range []int{1, slow} {
			visits := make([]int, n)
			parallel.For(t.Context(), n, nanos, func(lo, hi int) {
				for i := lo; i < hi; i++ {
					visits[i]++
				}
			})
			assert.Equal(t, slices.Repeat([]int{1}, n), visits)
		}
	}
}

func TestShortLoopIsOneCall(t *testing.T) {
	var calls [][2]int
	parallel.For(t.Context(), 100, 10, func(lo, hi int) { calls = append(calls, [2]int{lo, hi}) })
	assert.Equal(t, [][2]int{{0, 100}}, calls)
}

func TestCancellationSkipsTheRest(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var visited atomic.Int64
	parallel.For(ctx, 100_000, slow, func(lo, hi int) {
		cancel()
		visited.Add(int64(hi - lo))
	})
	assert.Less(t, visited.Load(), int64(50_000))
}

func TestPanicReachesTheCaller(t *testing.T) {
	assert.PanicsWithValue(t, "late", func() {
		parallel.For(t.Context(), 100, slow, func(_, hi int) {
			if hi == 100 {
				panic("late")
			}
		})
	})
}

func ExampleFor() {
	squares := make([]int, 5)
	parallel.For(context.Background(), len(squares), 1, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			squares[i] = i * i
		}
	})
	fmt.Println(squares)
	// Output: [0 1 4 9 16]
}

func TestNestedAndConcurrentLoopsAllFinish(t *testing.T) {
	var visited atomic.Int64
	var callers sync.WaitGroup
	for range 4 {
		callers.Go(func() {
			parallel.For(t.Context(), 50, slow, func(lo, hi int) {
				parallel.For(t.Context(), 20*(hi-lo), slow, func(lo, hi int) { visited.Add(int64(hi - lo)) })
			})
		})
	}
	callers.Wait()
	assert.EqualValues(t, 4*50*20, visited.Load())
}

// Each piece waits for the other, so the loop ends only if a helper joins it.
func TestEveryLongLoopGetsHelp(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	for round := range 200 {
		time.Sleep(time.Duration(round%5) * 100 * time.Microsecond)
		var both sync.WaitGroup
		both.Add(2)
		parallel.For(t.Context(), 2, slow, func(int, int) {
			both.Done()
			both.Wait()
		})
	}
}
