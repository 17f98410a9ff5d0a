package formula

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"
	"sync"

	"github.com/uninum/uninum/algorithms/internal/given"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/domain/series"
)

// Evaluate returns the value of f in d, with each operation rounded as d rounds.
// An exponent that is exactly an integer is never rounded. With an error that
// matches [domain.ErrPartial] the value still encloses what is defined.
func Evaluate[E any](ctx context.Context, d domain.Semiring[E], f *Formula) (none E, err error) {
	constant, err := Compile(ctx, d, f)
	if err != nil {
		return none, err
	}
	return constant()
}

// Compile returns f as a function of the variables, which takes one argument for each
// and answers as [Evaluate] does. It is safe to share between goroutines. The parts
// without a variable are evaluated once, here.
func Compile[E any](ctx context.Context, d domain.Semiring[E], f *Formula, variables ...string) (func(args ...E) (E, error), error) {
	if err := given.Check(f != nil, "the formula"); err != nil {
		return nil, err
	}
	p := &program[E]{ops: newOperations(ctx, d), variables: variables, places: map[*Formula]int{}, cells: make([]cell[E], len(variables))}
	for i := range p.cells {
		p.cells[i].varies = true
	}
	result, err := p.place(ctx, f)
	if err != nil {
		return nil, err
	}
	return func(args ...E) (E, error) { return p.run(result, args) }, nil
}

// Expansion returns f as a function of the variables in power series, for the methods
// that need derivatives.
func Expansion[E any](ctx context.Context, f *Formula, variables ...string) series.Func[E] {
	var mutex sync.Mutex
	compiled := map[series.Domain[E]]func(...series.Series[E]) (series.Series[E], error){}
	return func(d series.Domain[E], args ...series.Series[E]) (_ series.Series[E], err error) {
		const mostKept = 16
		mutex.Lock()
		g := compiled[d]
		if g == nil {
			if len(compiled) == mostKept {
				clear(compiled)
			}
			g, err = Compile(ctx, d, f, variables...)
			compiled[d] = g
		}
		mutex.Unlock()
		if err != nil {
			return d.Zero(), err
		}
		return g(args...)
	}
}

// Integer returns the exact value of f if that is plainly an integer, or nil.
func (f *Formula) Integer() *big.Int {
	value, ok := f.exact()
	if !ok || !value.IsInt() {
		return nil
	}
	return value.Num().Big(nil)
}

// exact returns the value of f if that is plainly a fraction.
func (f *Formula) exact() (value rational.Rat, ok bool) {
	if f.needs != 0 {
		return value, false
	}
	value, err := Evaluate(context.Background(), rational.Field(), f)
	return value, err == nil
}

// A program has a cell for each variable, and then one for each part of a formula.
type program[E any] struct {
	ops       operations[E]
	variables []string
	cells     []cell[E]
	// places has the cell of each part, since a bound name shares its formula.
	places  map[*Formula]int
	steps   []step[E]
	partial error
}

type cell[E any] struct {
	value  E
	varies bool
}

type step[E any] struct {
	part     *Formula
	operate  operation[E]
	operands []int
	result   int
}

// place returns the cell that has the value of f, or will have it in a run.
func (p *program[E]) place(ctx context.Context, f *Formula) (int, error) {
	if at, ok := p.places[f]; ok || ctx.Err() != nil {
		return at, ctx.Err()
	}
	if at := slices.Index(p.variables, f.text); at >= 0 && f.kind == symbol {
		return at, nil
	}
	s, varies := step[E]{part: f}, false
	var operands []*Formula
	s.operate, operands = p.ops.operation(f)
	values := make([]E, len(operands))
	for i, operand := range operands {
		at, err := p.place(ctx, operand)
		if err != nil {
			return 0, err
		}
		s.operands, values[i], varies = append(s.operands, at), p.cells[at].value, varies || p.cells[at].varies
	}
	s.result, p.places[f] = len(p.cells), len(p.cells)
	p.cells = append(p.cells, cell[E]{varies: varies})
	if varies {
		p.steps = append(p.steps, s)
		return s.result, nil
	}
	var err error
	p.cells[s.result].value, err = p.take(s, values, &p.partial)
	return s.result, err
}

// take performs a step. It keeps the first error that leaves a value in partial.
func (p *program[E]) take(s step[E], operands []E, partial *error) (E, error) {
	value, err := s.operate(operands)
	if err == nil && p.ops.checker != nil {
		err = p.ops.checker.Check(value)
	}
	if err != nil {
		if err = errorAt(s.part.source, s.part.at, err); errors.Is(err, domain.ErrPartial) {
			*partial, err = cmp.Or(*partial, err), nil
		}
	}
	return value, err
}

var errArguments = errors.New("a compiled formula takes one argument for each variable")

func (p *program[E]) run(result int, args []E) (none E, err error) {
	if len(args) != len(p.variables) {
		return none, errArguments
	}
	values, partial := make([]E, len(p.cells), len(p.cells)+2), p.partial
	for i := copy(values, args); i < len(values); i++ {
		values[i] = p.cells[i].value
	}
	operands := values[len(values):]
	for _, s := range p.steps {
		operands = operands[:0]
		for _, at := range s.operands {
			operands = append(operands, values[at])
		}
		if values[s.result], err = p.take(s, operands, &partial); err != nil {
			return values[s.result], err
		}
	}
	return values[result], partial
}
