package draw

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
)

// A point is x + iy, with y downward.
type point = complex128

func scale(p point, factor float64) point { return p * complex(factor, 0) }

// hops returns the number of edges from start to each node, or −1.
func hops(neighbours [][]int, start int) []int {
	counts := make([]int, len(neighbours))
	for i := range counts {
		counts[i] = -1
	}
	counts[start] = 0
	for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
		for _, next := range neighbours[queue[0]] {
			if counts[next] < 0 {
				counts[next], queue = counts[queue[0]]+1, append(queue, next)
			}
		}
	}
	return counts
}

// A spring wants two nodes, by their places in a list, a number of edges apart.
type spring struct {
	i, j   int
	length float64
}

// stressLayout places the nodes of one connected part so that their distances
// are near their hops: it minimises the stress Σ (distance/hops − 1)². The best
// of a few tries is kept, and the result depends on nothing but the arguments.
func stressLayout(neighbours [][]int, nodes []int) []point {
	const tries = 3
	var springs []spring
	for i, node := range nodes {
		counts := hops(neighbours, node)
		for j, other := range nodes[:i] {
			springs = append(springs, spring{i, j, float64(counts[other])})
		}
	}
	random := rand.New(rand.NewPCG(1, 1))
	var best []point
	least := math.Inf(1)
	for range tries {
		points, stress := relax(springs, len(nodes), random), 0.0
		for _, s := range springs {
			strain := length(points[s.i]-points[s.j])/s.length - 1
			stress += strain * strain
		}
		if best == nil || stress < least {
			best, least = points, stress
		}
	}
	return best
}

// length is quicker than cmplx.Abs, which guards against overflow.
func length(p point) float64 { return math.Sqrt(real(p)*real(p) + imag(p)*imag(p)) }

// relax is stochastic gradient descent, one spring at a time. The first step
// satisfies even the longest spring in full, and the steps shrink geometrically.
func relax(springs []spring, n int, random *rand.Rand) []point {
	const sweeps, lastStep = 30, 0.05
	points := make([]point, n)
	for i := range points {
		points[i] = complex(random.Float64(), random.Float64())
	}
	step := 1.0
	for _, s := range springs {
		step = max(step, s.length*s.length)
	}
	decay := math.Pow(lastStep/step, 1.0/(sweeps-1))
	for range sweeps {
		random.Shuffle(len(springs), func(a, b int) { springs[a], springs[b] = springs[b], springs[a] })
		for _, s := range springs {
			apart := points[s.i] - points[s.j]
			if distance := length(apart); distance > 0 {
				move := scale(apart, min(step/(s.length*s.length), 1)*(distance-s.length)/(2*distance))
				points[s.i], points[s.j] = points[s.i]-move, points[s.j]+move
			}
		}
		step *= decay
	}
	return points
}

// level centres the points and turns their longest axis horizontal. That axis
// has half the argument of Σ z².
func level(points []point) {
	var centre, moment point
	for _, p := range points {
		centre += scale(p, 1/float64(len(points)))
	}
	for _, p := range points {
		moment += (p - centre) * (p - centre)
	}
	turn := cmplx.Rect(1, -cmplx.Phase(moment)/2)
	for i, p := range points {
		points[i] = (p - centre) * turn
	}
}
