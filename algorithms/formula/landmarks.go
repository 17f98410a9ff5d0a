package formula

import (
	"slices"

	"github.com/uninum/uninum/domain"
)

// flattening are the functions that, or whose reciprocals, are all but constant far from 0.
var flattening = []domain.Function{domain.Exp, domain.Expm1, domain.Cosh, domain.Tanh, domain.Erf, domain.Erfc}

// Landmarks returns formulas near whose zeros f may change in a way that nothing foretells
// from afar. There abs, min or max changes its branch, or an argument such as that of exp
// enters or leaves [−4, 4], as at the foot of a narrow pulse. None is a constant.
func (f *Formula) Landmarks() []*Formula {
	var marks []*Formula
	// seen says whether a part has a symbol.
	seen := map[*Formula]bool{}
	var visit func(*Formula) bool
	visit = func(part *Formula) bool {
		varies, known := seen[part]
		if known {
			return varies
		}
		varies = part.kind == symbol
		for _, arg := range part.args {
			varies = visit(arg) || varies
		}
		seen[part] = varies
		switch function := domain.Function(part.text); {
		case !varies:
		case part.kind == call && function == domain.Abs:
			marks = append(marks, part.args[0])
		case part.kind == least || part.kind == greatest:
			marks = append(marks, part.joining(difference, part.args...))
		case part.kind == call && slices.Contains(flattening, function), part.kind == power && seen[part.args[1]]:
			u, edge := part.args[len(part.args)-1], &Formula{kind: literal, text: "4", source: part.source, at: part.at}
			marks = append(marks, part.joining(sum, u, edge), part.joining(difference, u, edge))
		}
		return varies
	}
	visit(f)
	return marks
}

// joining returns another operation in the place of f.
func (f *Formula) joining(k kind, args ...*Formula) *Formula {
	return &Formula{kind: k, args: args, source: f.source, at: f.at, needs: f.needs}
}
