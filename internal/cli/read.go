package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/problem"
)

// read opens the operands, which are meant for the given arithmetics, and says on
// standard error what was skipped.
func (o *operands) read(args []string, streams Streams, arithmetics ...problem.Arithmetic) (r problem.Request, err error) {
	for i, arg := range args {
		args[i] = strings.TrimPrefix(arg, shield)
	}
	o.parts.expect(args)
	o.reading.Symbolic = slices.ContainsFunc(arithmetics, problem.Arithmetic.HasVariable)
	o.reading.Intervals = strings.Contains(fmt.Sprint(o.request.Semiring, arithmetics), "interval/")
	switch r = o.request; o.spec.Input {
	case problem.Expression:
		r.Expression, err = formula.Parse(args[0], args[1:]...)
	case problem.Declared:
		r.Spec = &o.spec
		r.Arguments, err = o.readDeclared(args, streams)
		// One form of a problem may fix its semiring, or have none.
		if fixed := r.Arguments.Get("semiring").Word; r.Arguments.Has("semiring") {
			if o.flags.Changed("semiring") && r.Semiring != fixed {
				err = fmt.Errorf("this form of %s does not take --semiring", o.spec.Name)
			}
			r.Semiring = fixed
		}
	case problem.Graph:
		err = o.readGraph(&r, args[0], streams)
	default:
		err = o.readMatrices(&r, args, streams)
	}
	if err == nil {
		err = o.parts.checkAllUsed()
	}
	for _, table := range []*formats.Table{r.A, r.B, r.Start} {
		if table != nil {
			sayNotes(streams, table)
		}
	}
	if err == nil && r.B != nil && r.A.RowLabels() != nil && r.B.RowLabels() != nil && !slices.Contains(r.A.RowLabels(), r.B.RowLabels()[0]) {
		streams.note("the labels of A and B differ, so their rows are paired in their order")
	}
	return r, err
}

// find returns the input that a word names, and how to read it.
func (o *operands) find(word string, streams Streams) (formats.Source, formats.Options) {
	opts := o.reading.Options
	if grid, ok := streams.grids[word]; ok {
		return formats.InMemory(word, grid), opts
	}
	if word == "-" || isFile(word) {
		opts.Sheet, opts.Range = o.parts.of(word)
	}
	if word == "-" {
		return formats.Stream("standard input", streams.In), opts
	}
	return formats.Argument(word), opts
}

func sayNotes(streams Streams, table *formats.Table) {
	for _, note := range table.Notes() {
		streams.note(note)
	}
}

func (o *operands) readMatrices(r *problem.Request, args []string, streams Streams) (err error) {
	tables := []**formats.Table{&r.A, &r.B}[:len(args)]
	if o.flags.Changed("start") {
		args, tables = append(args, o.start), append(tables, &r.Start)
	}
	if first := slices.Index(args, "-"); first >= 0 && slices.Contains(args[first+1:], "-") {
		return errors.New("only one matrix can come from standard input")
	}
	for i := 0; i < len(args) && err == nil; i++ {
		source, opts := o.find(args[i], streams)
		opts.Square = i == 0 && o.spec.Square && !r.Toeplitz
		*tables[i], err = formats.ReadMatrix(source, opts)
	}
	return err
}

func (o *operands) readGraph(r *problem.Request, arg string, streams Streams) (err error) {
	// Reachability asks only whether an edge is there, and one of weight 0 is.
	o.reading.Unweighted = strings.HasSuffix(r.Semiring, "boolean")
	var source formats.Source
	source, o.reading.Options = o.find(arg, streams)
	if r.Graph, err = formats.ReadGraph(source, o.reading); err != nil {
		return err
	}
	r.A = r.Graph.Weights()
	find := func(flag, name string) *int {
		if !o.flags.Changed(flag) {
			return nil
		}
		node, missing := r.Graph.Find(name)
		err = cmp.Or(err, missing)
		return &node
	}
	r.From, r.To = find("from", o.from), find("to", o.to)
	return err
}
