package minimum

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
)

// A tape lists the operations of a formula, each after its operands. The last gives the value.
type tape []node

type node struct {
	op operation
	// text is a literal or a function's name, and n a variable's place or an exponent.
	text string
	n    int
	args []int
}

type operation uint8

const (
	literal operation = iota
	variable
	sum
	difference
	negation
	product
	quotient
	power
	least
	greatest
	call
)

func (n node) calls(f domain.Function) bool { return n.op == call && n.text == string(f) }

// record runs the formula in a domain whose elements are places on a tape.
func record(ctx context.Context, f *formula.Formula, variables ...string) (tape, error) {
	r := &recorder{places: map[string]int{}}
	args := make([]int, len(variables))
	for i := range args {
		args[i] = r.add(node{op: variable, n: i})
	}
	run, err := formula.Compile(ctx, r, f, variables...)
	if err != nil {
		return nil, err
	}
	result, err := run(args...)
	var needed tape
	r.extract(result, &needed, map[int]int{})
	return needed, err
}

// A recorder gives equal operations one place, so that x·x is known for a square.
type recorder struct {
	tape   tape
	places map[string]int
}

func (r *recorder) add(n node) int {
	key := fmt.Sprint(n)
	if _, known := r.places[key]; !known {
		r.places[key], r.tape = len(r.tape), append(r.tape, n)
	}
	return r.places[key]
}

func (r *recorder) apply(op operation, args ...int) int { return r.add(node{op: op, args: args}) }

// extract copies an operation with all that it needs, and returns its new place.
func (r *recorder) extract(at int, to *tape, moved map[int]int) int {
	if _, done := moved[at]; !done {
		n := r.tape[at]
		n.args = slices.Clone(n.args)
		for i, arg := range n.args {
			n.args[i] = r.extract(arg, to, moved)
		}
		moved[at], *to = len(*to), append(*to, n)
	}
	return moved[at]
}

func (*recorder) String() string                   { return "the real numbers" }
func (*recorder) Properties() domain.Properties    { return domain.Properties{Commutative: true} }
func (r *recorder) Zero() int                      { return r.add(node{text: "0"}) }
func (r *recorder) One() int                       { return r.add(node{text: "1"}) }
func (r *recorder) IsZero(a int) bool              { return a == r.Zero() }
func (*recorder) Equal(a, b int) bool              { return a == b }
func (r *recorder) Parse(text string) (int, error) { return r.add(node{text: text}), nil }
func (*recorder) Format(int) string                { return "" }
func (r *recorder) Add(a, b int) int               { return r.apply(sum, a, b) }
func (r *recorder) Sub(a, b int) int               { return r.apply(difference, a, b) }
func (r *recorder) Neg(a int) int                  { return r.apply(negation, a) }

func (r *recorder) Apply(f domain.Function, args ...int) (int, error) {
	if f == domain.Hypot {
		f, args = domain.Sqrt, []int{r.Add(r.Mul(args[0], args[0]), r.Mul(args[1], args[1]))}
	}
	return r.add(node{op: call, text: string(f), args: slices.Clone(args)}), nil
}

// Mul joins the powers of one base.
func (r *recorder) Mul(a, b int) int {
	split := func(at int) (base, exponent int) {
		if n := r.tape[at]; n.op == power && n.n < math.MaxInt32/4 {
			return n.args[0], n.n
		}
		return at, 1
	}
	base, m := split(a)
	if other, n := split(b); other == base {
		return r.add(node{op: power, n: m + n, args: []int{base}})
	}
	return r.apply(product, a, b)
}

// Div knows (a + b ± |a − b|)/2 for a maximum or a minimum, whose enclosures are narrower.
func (r *recorder) Div(above, below int) (int, error) {
	if top := r.tape[above]; top.op == sum && below == r.Add(r.One(), r.One()) {
		op, both, gap := greatest, r.tape[top.args[0]], r.tape[top.args[1]]
		if gap.op == negation {
			op, gap = least, r.tape[gap.args[0]]
		}
		if both.op == sum && gap.calls(domain.Abs) && gap.args[0] == r.apply(difference, both.args...) {
			return r.apply(op, both.args...), nil
		}
	}
	return r.apply(quotient, above, below), nil
}

// degree bounds the factor by which exact arithmetic lengthens the numbers.
func (t tape) degree() float64 {
	degrees := make([]float64, len(t))
	for k, n := range t {
		degrees[k] = 1
		for _, arg := range n.args {
			if n.op == product || n.op == quotient {
				degrees[k] += degrees[arg]
			} else {
				degrees[k] = max(degrees[k], degrees[arg]*float64(max(n.n, 1)))
			}
		}
	}
	return slices.Max(degrees)
}
