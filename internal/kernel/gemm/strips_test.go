package gemm

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/internal/kernel/isa"
)

// packAnyWidth is packGo for the strips of any level and lane.
func packAnyWidth[T lane](level isa.Level, packed []T, b View[T]) {
	width := lanesIn[T](stripBytes(level))
	for k := range b.Rows {
		for left := 0; left < b.Cols; left += width {
			copy(packed[left*b.Rows+k*width:][:width], b.row(k)[left:left+width])
		}
	}
}

// tilesAnyWidth is tilesGo likewise. It indexes, and so checks, all that the assembly touches.
func tilesAnyWidth[T lane](level isa.Level, op Op, c View[float64], a View[T], packed []T) {
	width := lanesIn[T](stripBytes(level))
	if c.Rows > tileRows || c.Cols%width != 0 {
		panic("not a row of whole tiles")
	}
	terms := make([]float64, width)
	for left := 0; left < c.Cols; left += width {
		for k := range a.Cols {
			for j := range terms {
				terms[j] = fromLane(packed[left*a.Cols+k*width+j])
			}
			for i := range c.Rows {
				axpyGo(op, c.row(i)[left:left+width], fromLane(a.row(i)[k]), terms)
			}
		}
	}
}

func fromLane[T lane](x T) float64 {
	if whole, ok := any(x).(int32); ok && max(whole, -whole) == wholeInfinity {
		return math.Inf(int(whole))
	}
	return float64(x)
}

func requireWidestStripsAgree[T lane](t *testing.T, op Op, c, a, b View[float64], toLanes func(to []T, from []float64)) {
	convert := func(v View[float64]) View[T] {
		lanes := View[T]{make([]T, len(v.Data)), v.Rows, v.Cols, v.Stride}
		toLanes(lanes.Data, v.Data)
		return lanes
	}
	zero := convert(View[float64]{Data: []float64{admissionFor[float64](op).zero}}).Data[0]
	pack := packAnyWidth[T]
	if isa.Best() >= isa.AVX2 {
		pack = packStrips[T] // which needs no more at any level
	}
	want, got := c.clone(), c.clone()
	require.True(t, tiled(t.Context(), isa.Go, op, admissionFor[float64](op), want, a, b))
	(&product[T]{isa.AVX512, op, zero, got, convert(a), convert(b), pack, tilesAnyWidth[T]}).run(t.Context())
	require.True(t, slices.Equal(bitsOf(want), bitsOf(got)), "op %d, shape %d×%d×%d", op, c.Rows, a.Cols, c.Cols)
}

func TestStripsOfAVX512GiveTheTwinsBitsOnAnyCPU(t *testing.T) {
	rng := rand.New(rand.NewPCG(11, 12))
	// Strips are 32 floats or 64 integers wide. These fill the buffers, and pass their ends by one.
	wide := [][3]int{{6, 1025, 32}, {7, 1025, 64}, {7, 257, 65}, {6, 256, 128}, {5, 257, 129}, {6, 256, 255}, {13, 257, 257}, {55, 5, 63}}
	for _, op := range ops {
		zero := admissionFor[float64](op).zero
		for _, shape := range slices.Concat(shapes, wide) {
			for _, margin := range []int{0, shape[2] / 3} {
				a, b := randomView[float64](rng, op, shape[0], shape[1]), randomView[float64](rng, op, shape[1], shape[2])
				c := randomView[float64](rng, op, shape[0], shape[2])
				for k := range b.Rows {
					for j := range margin {
						b.row(k)[j], b.row(k)[b.Cols-1-j] = zero, zero
					}
				}
				requireWidestStripsAgree(t, op, c, a, b, func(to, from []float64) { copy(to, from) })
				if op == PlusTimes || op == MaxTimes {
					continue
				}
				for _, values := range [][]float64{a.Data, b.Data} {
					for i, x := range values {
						if values[i] = math.Round(x); values[i] == 0 {
							values[i] = 0 // no lane holds −0
						}
					}
				}
				requireWidestStripsAgree(t, op, c, a, b, narrowGo)
			}
		}
	}
}
