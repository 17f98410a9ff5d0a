package parallel_test

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"
	"testing"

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
