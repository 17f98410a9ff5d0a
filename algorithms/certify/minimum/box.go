package minimum

import (
	"cmp"
	"slices"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/rational"
)

// A box is a part of the problem's box that may hold a global minimiser.
type box struct {
	x []certify.Interval
	// pins has, for each coordinate that is one known number, that number. The others are free.
	pins []*pin
	// lower bounds f on the box.
	lower bigfloat.Float
	// flat means that a direction was given up along which f is constant.
	flat bool
	// level means that the last look at the box could not tell f from a constant.
	level  bool
	serial int
}

// A pin is a fraction, or a bound of the problem.
type pin struct {
	value combination
	// enclosure is that of a bound, at the present precision.
	enclosure certify.Interval
}

func pinAt(r rational.Rat) *pin { return &pin{value: times(r, unit)} }

func (p *pin) fraction() (rational.Rat, bool) { return p.value.multipleOf(unit) }

func (p *pin) same(other *pin) bool {
	return p != nil && other != nil && len(p.value.plus(rational.FromInt64(-1), other.value)) == 0
}

func (b *box) clone() *box {
	return &box{x: slices.Clone(b.x), pins: slices.Clone(b.pins), lower: b.lower, flat: b.flat}
}

func (b *box) free() (free []int) {
	for i, p := range b.pins {
		if p == nil {
			free = append(free, i)
		}
	}
	return free
}

// compare orders floats, which needs no precision.
func compare(a, b bigfloat.Float) int { return int(bigfloat.Domain{}.Cmp(a, b)) }

func below(a, b bigfloat.Float) bool { return compare(a, b) == int(domain.Less) }

// A queue is a heap with the least lower bound on top. Of equals it has the newest, so
// that the search dives into one minimiser before it lists the others.
type queue []*box

func (q queue) swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q queue) less(i, j int) bool {
	return cmp.Or(compare(q[i].lower, q[j].lower), q[j].serial-q[i].serial) < 0
}

func (q *queue) push(b *box) {
	*q = append(*q, b)
	for i := len(*q) - 1; i > 0 && q.less(i, (i-1)/2); i = (i - 1) / 2 {
		q.swap(i, (i-1)/2)
	}
}

func (q *queue) pop() *box {
	top := (*q)[0]
	q.swap(0, len(*q)-1)
	*q = (*q)[:len(*q)-1]
	for i, child := 0, 1; child < len(*q); i, child = child, 2*child+1 {
		if child+1 < len(*q) && q.less(child+1, child) {
			child++
		}
		if !q.less(child, i) {
			break
		}
		q.swap(i, child)
	}
	return top
}

// clusters parts the boxes wherever a gap runs across an axis, and lists the parts from
// the least coordinates up. So many axes before this one had no gap.
func clusters(boxes []*box, axis, gapless int) (parts [][]*box) {
	n := len(boxes[0].x)
	if gapless == n || len(boxes) == 1 {
		return [][]*box{boxes}
	}
	slices.SortStableFunc(boxes, func(a, b *box) int { return compare(a.x[axis].Lo(), b.x[axis].Lo()) })
	start, reach := 0, boxes[0].x[axis].Hi()
	for k, b := range boxes {
		if below(reach, b.x[axis].Lo()) {
			parts, start, gapless = append(parts, clusters(boxes[start:k], (axis+1)%n, 1)...), k, 0
		}
		if below(reach, b.x[axis].Hi()) {
			reach = b.x[axis].Hi()
		}
	}
	return append(parts, clusters(boxes[start:], (axis+1)%n, gapless+1)...)
}

func (s *search) hull(boxes []*box) *box {
	hull := boxes[0].clone()
	for _, b := range boxes {
		for i := range hull.x {
			if hull.x[i] = s.line.Hull(hull.x[i], b.x[i]); !hull.pins[i].same(b.pins[i]) {
				hull.pins[i] = nil
			}
		}
		if hull.flat = hull.flat || b.flat || b.level; below(b.lower, hull.lower) {
			hull.lower = b.lower
		}
	}
	return hull
}
