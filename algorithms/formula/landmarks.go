package formula

import "github.com/uninum/uninum/domain"

// Kinks returns the formulas at whose zeros abs, min or max in f changes its branch.
func (f *Formula) Kinks() []*Formula {
	var kinks []*Formula
	seen := map[*Formula]bool{}
	var visit func(*Formula)
	visit = func(part *Formula) {
		if seen[part] {
			return
		}
		switch seen[part] = true; {
		case part.kind == call && domain.Function(part.text) == domain.Abs:
			kinks = append(kinks, part.args[0])
		case part.kind == least || part.kind == greatest:
			gap := *part
			gap.kind = difference
			kinks = append(kinks, &gap)
		}
		for _, arg := range part.args {
			visit(arg)
		}
	}
	visit(f)
	return kinks
}
