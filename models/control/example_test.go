package control_test

import (
	"context"
	"fmt"

	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/models/control"
	"github.com/uninum/uninum/semiring"
)

// The greatest profit: A*b without a limit on the moves, and A²b in exactly two.
func Example_greatestProfit() {
	ctx, s := context.Background(), semiring.MaxPlus(q)
	moves, terminal := table("-inf 3 1; -4 -inf 2; -inf -3 -inf"), list("0 1 4")
	plan, _ := control.Infinite(ctx, s, moves, terminal)
	fmt.Println(texts(plan.Values), plan.Route(0))
	stages, _ := control.Finite(ctx, s, moves, terminal, control.Horizon{Moves: 2})
	fmt.Println(texts(stages[0].Values), stages.Route(2))
	// Output:
	// 9 6 4 [0 1 2]
	// 9 1 3 [2 1 2]
}

// With L = v²/2, the value x²/2 becomes x²/(2 + 2t).
func ExampleHamiltonJacobi() {
	half := func(a rat) (rat, error) { return q.Div(q.Mul(a, a), frac(2, 1)) }
	_, u, _ := control.HamiltonJacobi(context.Background(), q, control.Evolution[rat]{
		Lagrangian: func(_, v rat) (rat, error) { return half(v) }, Initial: half,
		From: frac(-2, 1), To: frac(2, 1), Time: q.One(), Cells: 4, Steps: 1,
	})
	fmt.Println(texts(u[0].Values))
	// Output: 1 1/2 0 1/2 1
}

// A forest that may burn is left to grow, or cut.
func ExamplePolicyIteration() {
	found, _ := control.PolicyIteration(context.Background(), q, control.Process[rat]{
		Rewards:     table("0 0; 0 1; 4 2"),
		Transitions: []matrix.Matrix[rat]{table(".1 .9 0; .1 0 .9; .1 0 .9"), table("1 0 0; 1 0 0; 1 0 0")},
		Discount:    frac(9, 10),
	})
	fmt.Println(texts(found.Values), found.Actions)
	// Output: 6561/250 7371/250 8371/250 [0 0 0]
}

// With every matrix 1, the costs are quotients of Fibonacci numbers.
func ExampleRiccati() {
	one := table("1")
	feedback, _ := control.Riccati(context.Background(), q, control.Regulator[rat]{A: one, B: one, Q: one, R: one, F: one, Horizon: 3})
	course, _ := feedback.From(context.Background(), list("13"))
	fmt.Println(texts(feedback.Costs[0].Row(0)), "|", texts(course.States.Transposed().Row(0)))
	// Output: 21/13 | 13 5 2 1
}
