package expr

import (
	"fmt"
	"io"
)

// Rewritten returns e with each number replaced by the text that rewrite makes of it.
// Integer exponents stay, since they are never rounded.
func (e *Expr) Rewritten(rewrite func(text string) (string, error)) (*Expr, error) {
	return e.rewritten(rewrite, map[*Expr]*Expr{})
}

func (e *Expr) rewritten(rewrite func(string) (string, error), known map[*Expr]*Expr) (_ *Expr, err error) {
	if done, ok := known[e]; ok {
		return done, nil
	}
	copied := *e
	known[e], copied.args = &copied, make([]*Expr, len(e.args))
	if e.kind == literal || e.kind == fraction {
		copied.kind, copied.args = literal, nil
		copied.text, err = rewrite(e.text)
	}
	for i := 0; i < len(copied.args) && err == nil; i++ {
		if copied.args[i] = e.args[i]; i == 0 || e.exponent == nil {
			copied.args[i], err = e.args[i].rewritten(rewrite, known)
		}
	}
	return &copied, err
}

// Describe writes a text that is the same for expressions of the same structure.
func (e *Expr) Describe(w io.Writer) { e.describe(w, map[*Expr]int{}) }

func (e *Expr) describe(w io.Writer, numbers map[*Expr]int) int {
	if _, seen := numbers[e]; !seen {
		args := make([]int, len(e.args))
		for i, arg := range e.args {
			args[i] = arg.describe(w, numbers)
		}
		_, _ = fmt.Fprintf(w, "%d %q %v\n", e.kind, e.text, args) // a hash never fails
		numbers[e] = len(numbers)
	}
	return numbers[e]
}
