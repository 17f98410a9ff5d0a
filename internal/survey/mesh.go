package survey

import (
	"context"
	"math/big"
	"slices"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
)

// Mesh cuts a range into pieces, on each of which a few samples show what the subject does.
type Mesh struct {
	// Stops are ascending shares of the range. There are none unless some feature is narrow.
	Stops []*big.Rat
	// Partial means that the features were too many or too narrow to find them all.
	Partial bool
}

// Warnings says so if the mesh is partial.
func (m Mesh) Warnings() []string {
	if m.Partial {
		return []string{Unfinished}
	}
	return nil
}

// Unfinished is the warning that goes with a partial mesh.
const Unfinished = "a narrow feature may have been missed: intervals could not survey the whole range"

const (
	meshBits = 192
	// A piece is halved at most deepest times. Any method sees what takes no more than shallow.
	deepest, shallow = 64, 4
	// An operation that is rough on more than mostRough pieces of one width is given up.
	mostRough, mostPieces = 1 << 10, 1 << 14
)

// A piece runs between two shares of the range.
type piece struct {
	from, to bigfloat.Float
	rough    []sighting
	halves   []*piece
}

// Mesh halves the range wherever an operation is rough. It is empty unless the ends are finite and real.
func (s Subject) Mesh(ctx context.Context, from, to *formula.Formula) (mesh Mesh) {
	w, err := s.watcher(ctx, meshBits)
	if err != nil {
		return mesh
	}
	a, errA := formula.Evaluate(ctx, w.Domain, from)
	b, errB := formula.Evaluate(ctx, w.Domain, to)
	if errA != nil || errB != nil || !w.IsCommon(a) || !w.IsCommon(b) {
		return mesh
	}
	d, origin := w.floats, w.Mid(a)
	length, whole := d.Sub(w.Mid(b), origin), &piece{from: d.Zero(), to: d.One()}
	p := pruner{floats: d, givenUp: map[int]bool{}}
	for depth, spent, open := 0, 0, []*piece{whole}; len(open) > 0 && ctx.Err() == nil; depth++ {
		counts := map[int]int{}
		for i := 0; i < len(open) && ctx.Err() == nil; i++ {
			open[i].rough = w.rough(d.Add(origin, d.Mul(length, open[i].from)), d.Add(origin, d.Mul(length, open[i].to)))
			for _, seen := range open[i].rough {
				if counts[seen.operation]++; counts[seen.operation] > mostRough {
					p.givenUp[seen.operation], mesh.Partial = true, true
				}
			}
		}
		spent += len(open)
		var next []*piece
		for _, part := range open {
			switch part.rough = p.counted(part.rough); {
			case len(part.rough) == 0:
			case depth == deepest:
				mesh.Partial = mesh.Partial || slices.ContainsFunc(part.rough, func(seen sighting) bool { return !seen.pointed })
			case spent+len(next) > mostPieces:
				mesh.Partial = true
			default:
				middle := d.Scale(d.Add(part.from, part.to), -1)
				part.halves = []*piece{{from: part.from, to: middle}, {from: middle, to: part.to}}
				next = append(next, part.halves...)
			}
		}
		open = next
	}
	if found := p.prune(whole); found.depth > shallow {
		mesh.Stops = found.stops
	}
	return mesh
}

// A pruner takes back the halvings that only close in on a kink or a pole.
type pruner struct {
	floats  bigfloat.Domain
	givenUp map[int]bool
}

func (p pruner) counted(rough []sighting) []sighting {
	return slices.DeleteFunc(rough, func(seen sighting) bool { return p.givenUp[seen.operation] })
}

// A pruned is what is left of a piece.
type pruned struct {
	stops []*big.Rat
	depth int
	// stuck are the operations that stay rough to the last, from the share first to last.
	stuck       []int
	first, last bigfloat.Float
}

func (p pruner) prune(part *piece) (whole pruned) {
	d, rough := p.floats, p.counted(part.rough)
	if part.halves == nil {
		for _, seen := range rough {
			whole.stuck = append(whole.stuck, seen.operation)
		}
		whole.first, whole.last = part.from, part.to
		return whole
	}
	left, right := p.prune(part.halves[0]), p.prune(part.halves[1])
	whole.stuck, whole.first, whole.last = slices.Concat(left.stuck, right.stuck), left.first, right.last
	slices.Sort(whole.stuck)
	whole.stuck = slices.Compact(whole.stuck)
	// Two kinks may have a pulse between them, so a stop parts them.
	apart := false
	switch {
	case len(left.stuck) == 0:
		whole.first = right.first
	case len(right.stuck) == 0:
		whole.last = left.last
	default:
		apart = d.Cmp(d.Sub(right.first, left.last), d.Scale(d.One(), -deepest*3/4)) == domain.Greater
	}
	smoothed := slices.ContainsFunc(rough, func(seen sighting) bool { return !slices.Contains(whole.stuck, seen.operation) })
	if apart || smoothed || left.depth+right.depth > 0 {
		whole.stops = slices.Concat(left.stops, []*big.Rat{d.Rat(part.halves[0].to, nil)}, right.stops)
		whole.depth = 1 + max(left.depth, right.depth)
	}
	if apart {
		p.narrow(&whole, part, left.last, right.first)
	}
	return whole
}

// narrow adds a second stop between two kinks that lie close on either side of the middle of a
// piece, so that the gaps show how narrow a pulse between them is.
func (p pruner) narrow(whole *pruned, part *piece, before, after bigfloat.Float) {
	d, middle := p.floats, part.halves[0].to
	halvings := d.Exponent(d.Sub(part.to, part.from)) - d.Exponent(d.Sub(after, before))
	if halvings <= shallow {
		return
	}
	farther := after
	if d.Cmp(d.Sub(middle, before), d.Sub(after, middle)) == domain.Greater {
		farther = before
	}
	stop := d.Rat(d.Scale(d.Add(middle, farther), -1), nil)
	if at, known := slices.BinarySearchFunc(whole.stops, stop, (*big.Rat).Cmp); !known {
		whole.stops = slices.Insert(whole.stops, at, stop)
	}
	whole.depth = max(whole.depth, halvings)
}
