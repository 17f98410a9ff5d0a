package control_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/models/control"
)

// parabola has u(x, 0) = x²/2 on [−1, 1], and L = (v² + stiffness·x²)/2.
func parabola(stiffness float64, cells, steps int) control.Evolution[float64] {
	return control.Evolution[float64]{
		Lagrangian: func(x, v float64) (float64, error) { return (v*v + stiffness*x*x) / 2, nil },
		Initial:    func(x float64) (float64, error) { return x * x / 2, nil },
		From:       -1, To: 1, Time: 1, Cells: cells, Steps: steps,
	}
}

func worstError(t *testing.T, p control.Evolution[float64], exact func(x float64) float64) (worst float64) {
	points, u, err := control.HamiltonJacobi(t.Context(), machine.Float64(), p)
	require.NoError(t, err)
	for i, x := range points {
		worst = max(worst, math.Abs(u[0].Values[i]-exact(x)))
	}
	return worst
}

func TestOneStepIsOfSecondOrder(t *testing.T) {
	exact := func(x float64) float64 { return x * x / 4 }
	assert.InDelta(t, 2, math.Log2(worstError(t, parabola(0, 40, 1), exact)/worstError(t, parabola(0, 80, 1), exact)), 0.01)
}

// Here u = a(t)x²/2 with a′ = 4 − a². With h proportional to τ², the error falls as τ².
func TestManyStepsAreOfSecondOrderInTime(t *testing.T) {
	exact := func(x float64) float64 { return math.Tanh(2+math.Atanh(0.5)) * x * x }
	coarse, fine := worstError(t, parabola(4, 128, 4), exact), worstError(t, parabola(4, 512, 8), exact)
	assert.InDelta(t, 2, math.Log2(coarse/fine), 0.25)
	assert.Less(t, fine, 1e-3)
}

// From −|x| the viscosity solution is −|x| − t/2, which keeps its kink.
func TestAKinkIsExact(t *testing.T) {
	points, u, err := control.HamiltonJacobi(t.Context(), q, control.Evolution[rat]{
		Lagrangian: func(_, v rat) (rat, error) { return q.Mul(q.Mul(v, v), frac(1, 2)), nil },
		Initial:    func(x rat) (rat, error) { return frac(-int(math.Abs(4*toFloat(x))), 4), nil },
		From:       frac(-2, 1), To: frac(2, 1), Time: q.One(), Cells: 16, Steps: 2,
	})
	require.NoError(t, err)
	for i := 4; i <= 12; i++ {
		assert.Equal(t, -math.Abs(toFloat(points[i]))-0.5, toFloat(u[0].Values[i]))
	}
	assert.Equal(t, []int{10, 12, 14}, u.Route(10))
}

// With L = 0 up to a speed c, u is the least initial value within ct.
func TestASpeedLimitSurvivesRounding(t *testing.T) {
	p := parabola(0, 20, 3)
	p.Lagrangian, p.MaxSpeed = func(_, v float64) (float64, error) { return 0 * math.Sqrt(0.3-math.Abs(v)), nil }, new(0.3)
	assert.Less(t, worstError(t, p, func(x float64) float64 { return math.Pow(max(math.Abs(x)-0.3, 0), 2) / 2 }), 1e-15)
}

func TestLaxOleinikRefuses(t *testing.T) {
	for message, spoil := range map[string]func(*control.Evolution[float64]){
		"is empty":        func(p *control.Evolution[float64]) { p.To = -1 },
		"not positive":    func(p *control.Evolution[float64]) { p.Time = 0 },
		"a cell":          func(p *control.Evolution[float64]) { p.Cells = 0 },
		"past the limit":  func(p *control.Evolution[float64]) { p.Cells = 5000 },
		"above the limit": func(p *control.Evolution[float64]) { p.MaxSpeed = new(0.1) },
		"at x = -1": func(p *control.Evolution[float64]) {
			p.Initial = func(float64) (float64, error) { return 0, domain.ErrUndefined }
		},
	} {
		p := parabola(0, 4, 1)
		spoil(&p)
		_, err := control.LaxOleinik(t.Context(), machine.Float64(), p)
		assert.ErrorContains(t, err, message)
	}
}
