package problem

import (
	"cmp"
	"context"
	"time"

	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/draw"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Shape says what a grid stands for.
type Shape uint8

// The shapes. A scalar is a 1×1 grid, and a list is one column.
const (
	Matrix Shape = iota
	Scalar
	List
)

// Result is an answer with its element type hidden.
type Result struct {
	Grid  formats.Grid
	Shape Shape
	// RowName says what the row labels of a list name. The default is "node".
	RowName string
	// Numeric means that the numerals in the grid are real numbers, which may be rounded for display.
	Numeric bool
	Kind    domain.Claim
	// Digits is the number of proved digits that were asked for, or 0.
	Digits         int
	Warnings       []string
	Domain, Method string
	// Semiring is empty if the problem takes none.
	Semiring string
	Elapsed  time.Duration
	Nullity  int
	// Chosen says which of many solutions this is, unless it is the one whose free variables are 0.
	Chosen  string
	Answer  precision.Answer
	Details []Detail
	Counts  []Count
	// Operations is nil unless they were counted.
	Operations *semiring.Operations
	// EstimateDigits, if not nil, says how many digits the conditioning leaves.
	EstimateDigits func(context.Context) (digits float64, ok bool)
	// Picture is nil unless there is a graph to draw.
	Picture func() draw.Picture
	// Plot is nil unless there is something for --plot.
	Plot func(ctx context.Context) (Figure, error)

	// foundExactly means that certified digits came from the exact answer, as the cheapest way.
	foundExactly bool
	// doubts are those of its proved digits, which [Digits] makes warnings.
	doubts []string
	// incomparable says why a right answer may differ from that of another arithmetic.
	incomparable string
}

// Detail is what stands beside a result.
type Detail struct {
	Key   string
	Shape Shape
	Grid  formats.Grid
	Role  Role
	// answer is nil unless the entries are numbers that --digits rounds.
	answer *precision.Answer
}

// Role says what the entries of a detail are.
type Role uint8

// The roles. Among names of nodes, an empty text means that there is none.
const (
	Elements Role = iota
	// Route is nodes in their order along a path.
	Route
	// Links is a node for each entry of the result.
	Links
	// Labels repeats the result's row labels.
	Labels
	// Column is a list in a table. That continues the result's own if the result is a list with
	// row labels, and otherwise stands below it.
	Column
	// NameColumn is such a list of names.
	NameColumn
	// Names is a list of names in no particular order.
	Names
	// Part is a matrix that the result holds together with the other parts.
	Part
)

// Count is a figure about a method's run.
type Count struct {
	Key   string
	Value int
}

// An outcome is what a method computed.
type outcome[E any] struct {
	x       matrix.Dense[E]
	method  string       // empty unless the method chose another
	kind    domain.Claim // empty unless it is weaker than the arithmetic's
	warning string
	nullity int
	// iterated means that the method would not notice if there were other solutions.
	iterated bool
	// reflection is nil unless the method is one for Toeplitz matrices.
	reflection []E
	counts     []Count
	estimate   func(context.Context) (digits float64, ok bool)
}

// timed runs the computation alone, without reading and printing. If the request
// counts operations, compute gets the counting semiring.
func timed[E any](s domain.Semiring[E], r Request, compute func(s domain.Semiring[E]) (outcome[E], error)) (Result, error) {
	working, operations := s, (func() semiring.Operations)(nil)
	if r.CountOps {
		working, operations = semiring.Counting(s)
	}
	start := time.Now()
	o, err := compute(working)
	elapsed := time.Since(start)
	if err != nil {
		return Result{}, err
	}
	result := present(s, r, o.x, elapsed)
	result.Kind, result.Method = cmp.Or(o.kind, s.Properties().Accuracy.Claim()), cmp.Or(o.method, r.Method)
	result.Nullity, result.Counts, result.EstimateDigits = o.nullity, o.counts, o.estimate
	if o.warning != "" {
		result.Warnings = []string{o.warning}
	}
	if o.reflection != nil {
		result.Details = []Detail{{Key: "reflection", Shape: List, Grid: present(s, r, matrix.Column(o.reflection...), 0).Grid}}
	}
	if operations != nil {
		result.Operations = new(operations())
	}
	return result, nil
}

// present hides the element type of x, whose blocks it joins if it has any.
func present[E any](s domain.Semiring[E], r Request, x matrix.Dense[E], elapsed time.Duration) Result {
	if r.blocks != nil {
		return r.blocks.present(erased.Unbox[matrix.Dense[erased.Element]](x), r, elapsed)
	}
	text, _ := domain.AsText(s)
	return Result{
		Grid:    formats.Grid{Rows: x.Rows(), Cols: x.Cols(), Text: func(i, j int) string { return text.Format(x.At(i, j)) }},
		Elapsed: elapsed, Answer: precision.NewAnswer(s, x, elapsed), Numeric: domain.CoordinatesIn(s) != nil,
	}
}
