package problem

import (
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/formats"
)

// Parameter is an operand or a flag of a problem whose input is [Declared].
type Parameter struct {
	Name string
	Kind Kind
	// Flag is the help line of a flag. An operand has none.
	Flag string
	// Required is needed for operands too. Of those, one may be Repeated, and takes the surplus.
	Required, Repeated bool
	// Tuning marks what fixes a discretisation, such as a number of steps. The true
	// answer does not depend on it, so --digits refuses it and a reference ignores it.
	Tuning bool
	// Square marks a Table that must be.
	Square bool
	// Least and Most bound a Whole.
	Least, Most int
	// Open reads a File into arguments of the other kinds. It gets those of the other parameters.
	Open func(name string, find Finder, given Arguments) (Arguments, error)
}

// A Finder returns the input that a word of the command line names, and how to read it.
type Finder func(word string) (formats.Source, formats.Options)

// Kind says how a parameter is read.
type Kind uint8

// The kinds of parameter.
const (
	// Formula may use the names that further operands bind, as in a=1/2.
	Formula Kind = iota
	Whole
	// Table is a file, standard input or a literal, as a matrix is.
	Table
	// FormulaOrTable is a table if it names a file or is no formula.
	FormulaOrTable
	// File is a file or standard input in a format of the problem's own.
	File
	Word
	Switch
)

// Argument is the value of a parameter. Its kind says which field is set; a switch has none.
type Argument struct {
	Formula *formula.Formula
	Table   *formats.Table
	Whole   int
	Word    string
}

// Arguments holds the values of the parameters that were given, by name.
type Arguments map[string][]Argument

// Has reports whether the parameter was given.
func (a Arguments) Has(name string) bool { return len(a[name]) > 0 }

// Get returns the value of a parameter, which is all zero if it was not given.
func (a Arguments) Get(name string) Argument {
	if !a.Has(name) {
		return Argument{}
	}
	return a[name][0]
}

// Formulas returns the values of a repeated parameter.
func (a Arguments) Formulas(name string) []*formula.Formula {
	formulas := make([]*formula.Formula, len(a[name]))
	for i, value := range a[name] {
		formulas[i] = value.Formula
	}
	return formulas
}

// Limits returns what --tolerance and --max-evaluations say.
func (r Request) Limits() budget.Limits {
	return budget.Limits{Tolerance: r.Tolerance, MaxEvaluations: r.MaxSteps}
}

func (a Arguments) needs() (needs formula.Needs) {
	for _, values := range a {
		for _, value := range values {
			if value.Formula != nil {
				needs |= value.Formula.Needs()
			}
			if value.Table != nil && value.Table.IsComplex() {
				needs |= formula.Complex
			}
			if value.Table != nil && value.Table.HasIntervals() {
				needs |= formula.Intervals
			}
		}
	}
	return needs
}

// rewritten replaces each number in the formulas and tables.
func (a Arguments) rewritten(rewrite func(string) (string, error)) (_ Arguments, err error) {
	copied := Arguments{}
	for name, values := range a {
		for _, value := range values {
			if value.Formula != nil {
				value.Formula, err = value.Formula.Rewritten(rewrite)
			} else if value.Table != nil {
				value.Table, err = value.Table.Rewritten(rewrite)
			}
			if err != nil {
				return nil, err
			}
			copied[name] = append(copied[name], value)
		}
	}
	return copied, nil
}

func (a Arguments) describe(w io.Writer) {
	for _, name := range slices.Sorted(maps.Keys(a)) {
		for _, value := range a[name] {
			_, _ = fmt.Fprintf(w, "%q %d %q\n", name, value.Whole, value.Word) // a hash never fails
			if value.Formula != nil {
				value.Formula.WriteStructure(w)
			}
			describeTable(w, value.Table)
		}
	}
}

// untuned returns the request for the true answer, whatever the discretisation.
func (r Request) untuned() Request {
	if r.Spec != nil {
		r.Arguments, r.Iteration = maps.Clone(r.Arguments), Iteration{}
		for _, p := range r.Spec.Parameters {
			if p.Tuning {
				delete(r.Arguments, p.Name)
			}
		}
	}
	return r
}

// tuning returns the name of a tuning parameter that was given, if any.
func (r Request) tuning() string {
	for _, p := range r.Spec.Parameters {
		if p.Tuning && r.Arguments.Has(p.Name) {
			return p.Name
		}
	}
	return ""
}
