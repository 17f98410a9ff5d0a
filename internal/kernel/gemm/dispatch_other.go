//go:build !amd64 || purego

package gemm

import "github.com/uninum/uninum/internal/kernel/isa"

// Without assembly the lanes are never narrow.

func tiles[T lane](_ isa.Level, op Op, c View[float64], a View[T], packed []T) {
	tilesGo(op, c, floats(a), floatsOf(packed))
}

func packStrips[T lane](_ isa.Level, packed []T, b View[T]) { packGo(floatsOf(packed), floats(b)) }

func (ad admission) survey(_ isa.Level, row []float64) (refused, rough bool) { return ad.surveyGo(row) }

func narrow(to []int32, from []float64) { narrowGo(to, from) }

func axpy(op Op, c []float64, a float64, b []float64) { axpyGo(op, c, a, b) }
