package cli

import (
	"errors"
	"slices"
)

// parts are the values of --sheet and --range. They go with the files in their order: first the
// operands, then those that flags name. The last sheet also serves later files.
type parts struct {
	sheets, ranges []string
	// unopened has the files, with "" in place of those that have had their turn.
	unopened []string
}

// expect gives the files among the operands the first turns.
func (p *parts) expect(args []string) {
	p.unopened = slices.DeleteFunc(slices.Clone(args), func(arg string) bool { return arg != "-" && !isFile(arg) })
}

// of returns the part to read of a file that is being opened.
func (p *parts) of(file string) (sheet, cells string) {
	turn := slices.Index(p.unopened, file)
	if turn < 0 {
		turn, p.unopened = len(p.unopened), append(p.unopened, file)
	}
	if p.unopened[turn] = ""; turn < len(p.ranges) {
		cells = p.ranges[turn]
	}
	if len(p.sheets) > 0 {
		sheet = p.sheets[min(turn, len(p.sheets)-1)]
	}
	return sheet, cells
}

func (p *parts) checkAllUsed() error {
	if max(len(p.sheets), len(p.ranges)) > len(p.unopened) {
		return errors.New("each --sheet and each --range goes with one file, and there are fewer files")
	}
	return nil
}
