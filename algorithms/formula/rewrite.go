package formula

import (
	"fmt"
	"io"
)

// Rewritten returns f with each number replaced by the text that rewrite makes of it.
// Integer exponents stay, since they are never rounded.
func (f *Formula) Rewritten(rewrite func(text string) (string, error)) (*Formula, error) {
	return f.rewritten(rewrite, map[*Formula]*Formula{})
}

func (f *Formula) rewritten(rewrite func(string) (string, error), known map[*Formula]*Formula) (_ *Formula, err error) {
	if done, ok := known[f]; ok {
		return done, nil
	}
	copied := *f
	known[f], copied.args = &copied, make([]*Formula, len(f.args))
	if f.kind == literal || f.kind == fraction {
		copied.kind, copied.args = literal, nil
		copied.text, err = rewrite(f.text)
	}
	for i := 0; i < len(copied.args) && err == nil; i++ {
		if copied.args[i] = f.args[i]; i == 0 || f.exponent == nil {
			copied.args[i], err = f.args[i].rewritten(rewrite, known)
		}
	}
	return &copied, err
}

// WriteStructure writes a text that is the same for expressions of the same structure.
func (f *Formula) WriteStructure(w io.Writer) { f.describe(w, map[*Formula]int{}) }

func (f *Formula) describe(w io.Writer, numbers map[*Formula]int) int {
	if _, seen := numbers[f]; !seen {
		args := make([]int, len(f.args))
		for i, arg := range f.args {
			args[i] = arg.describe(w, numbers)
		}
		_, _ = fmt.Fprintf(w, "%d %q %d %v\n", f.kind, f.text, f.degree, args) // a hash never fails
		numbers[f] = len(numbers)
	}
	return numbers[f]
}
