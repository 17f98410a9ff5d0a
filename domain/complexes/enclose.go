package complexes

import (
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/interval"
)

// ends are the members of an interval that are nearest to zero and farthest from it.
type ends struct{ near, far bigfloat.Float }

// enclose evaluates f in intervals of that many bits. The result is narrow if both
// its sides are below 2^−wanted of its size. It is not generic, so that importers do
// not compile these intervals again.
func enclose(f domain.Function, args [][2]*big.Rat, bits, wanted int) (parts [2]ends, narrow bool, err error) {
	floats := bigfloat.New(bits)
	line, _ := interval.Over(floats)
	plane, _ := Over(line)
	boxes := make([]Number[interval.Interval[bigfloat.Float]], len(args))
	for i, z := range args {
		boxes[i].Re, _ = line.FromRat(z[0])
		boxes[i].Im, _ = line.FromRat(z[1])
	}
	value, err := plane.Apply(f, boxes...)
	if err != nil {
		return parts, false, err
	}
	size := line.Max(line.Abs(value.Re), line.Abs(value.Im))
	narrow = true
	for i, part := range [2]interval.Interval[bigfloat.Float]{value.Re, value.Im} {
		switch parts[i] = (ends{part.Lo(), part.Hi()}); {
		case part.Hi().Sign() < 0:
			parts[i] = ends{part.Hi(), part.Lo()}
		case part.Lo().Sign() < 0:
			parts[i] = ends{far: line.Mag(part)}
		}
		narrow = narrow && floats.Cmp(line.Width(part), floats.Scale(size.Lo(), -wanted)) <= domain.Equal
	}
	underflows := floats.IsZero(floats.Scale(size.Hi(), -wanted))
	return parts, narrow || underflows, nil
}
