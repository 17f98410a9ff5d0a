package draw

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/rivo/uniseg"
)

// A box is a rectangle: its centre, and half its width and height.
type box struct{ centre, half point }

// overlap returns how far two boxes reach into each other, across and down.
func (b box) overlap(c box) (across, down float64) {
	reach, apart := b.half+c.half, b.centre-c.centre
	return real(reach) - math.Abs(real(apart)), imag(reach) - math.Abs(imag(apart))
}

func (b box) meets(c box) bool {
	across, down := b.overlap(c)
	return across > 0 && down > 0
}

func (b box) grown(margin float64) box { return box{b.centre, b.half + complex(margin, margin)} }

// exit returns where the ray from the centre toward p leaves the box.
func (b box) exit(p point) point {
	ray := p - b.centre
	return b.centre + scale(ray, 1/max(math.Abs(real(ray))/real(b.half), math.Abs(imag(ray))/imag(b.half), 1))
}

// around returns the least box that holds all of boxes.
func around(boxes []box) box {
	if len(boxes) == 0 {
		return box{}
	}
	low, high := boxes[0].centre, boxes[0].centre
	for _, b := range boxes {
		first, last := b.centre-b.half, b.centre+b.half
		low = complex(min(real(low), real(first)), min(imag(low), imag(first)))
		high = complex(max(real(high), real(last)), max(imag(high), imag(last)))
	}
	return box{(low + high) / 2, (high - low) / 2}
}

// textWidth is an estimate, since the viewer picks the font.
func textWidth(text string, size float64) float64 {
	text = visible(text)
	width := 0.56 * float64(uniseg.StringWidth(text))
	for _, r := range text {
		if 'A' <= r && r <= 'Z' || r == 'm' || r == 'w' {
			width += 0.17
		}
	}
	return width * size
}

func (s *scene) fontSize(node int) float64 {
	if s.roles[node] == terminal {
		return s.sizes().terminal
	}
	return s.sizes().node
}

func (s *scene) nodeSize(node int) point {
	size := s.fontSize(node)
	return complex(max(textWidth(s.names[node], size)+size, nodeHeight*size), nodeHeight*size)
}

// A placer returns points for the nodes of one connected part, with edges about 1 long.
type placer func(neighbours [][]int, nodes []int) []point

// layOut returns a box for each node. No two meet.
func (s *scene) layOut(place placer) []box {
	boxes, neighbours := make([]box, len(s.names)), make([][]int, len(s.names))
	for i := range boxes {
		boxes[i].half = s.nodeSize(i) / 2
	}
	for _, l := range s.links {
		neighbours[l.From], neighbours[l.To] = append(neighbours[l.From], l.To), append(neighbours[l.To], l.From)
	}
	unit := s.edgeLength()
	var parts [][]int
	placed := make([]bool, len(boxes))
	for start := range boxes {
		if placed[start] {
			continue
		}
		var part []int
		for i, count := range hops(neighbours, start) {
			if count >= 0 {
				part, placed[i] = append(part, i), true
			}
		}
		points := place(neighbours, part)
		level(points)
		for k, p := range points {
			boxes[part[k]].centre = scale(p, unit)
		}
		s.faceRight(boxes, part)
		separate(boxes, part)
		for range 3 {
			s.clearRoute(boxes, part)
			separate(boxes, part)
		}
		parts = append(parts, part)
	}
	pack(boxes, parts)
	return boxes
}

// edgeLength leaves room for a label and an arrow between two average nodes,
// and more where the nodes have many neighbours to fit around them.
func (s *scene) edgeLength() float64 {
	nodes, labels, n := 0.0, 0.0, float64(len(s.names))
	for i := range s.names {
		nodes += real(s.nodeSize(i)) / n
	}
	for _, l := range s.links {
		labels = max(labels, textWidth(l.Label, s.sizes().markedLabel))
	}
	crowding := max(1, 1.4*math.Sqrt(float64(len(s.links))/n)-0.8)
	if s.isSmall() {
		return crowding * (nodes + labels + 60)
	}
	return crowding * (nodes + labels/2 + 22)
}

// faceRight mirrors a part if its marked edges run leftward on the whole.
func (s *scene) faceRight(boxes []box, part []int) {
	run := 0.0
	for _, l := range s.links {
		if l.Marked && slices.Contains(part, l.From) {
			run += real(boxes[l.To].centre - boxes[l.From].centre)
		}
	}
	if run < 0 {
		for _, i := range part {
			boxes[i].centre = -boxes[i].centre
		}
	}
}

// clearRoute moves nodes sideways off the marked edges, where they would seem
// to be stops.
func (s *scene) clearRoute(boxes []box, part []int) {
	const gap = 8
	for _, l := range s.links {
		if !l.Marked || l.From == l.To || !slices.Contains(part, l.From) {
			continue
		}
		start, run := boxes[l.From].centre, boxes[l.To].centre-boxes[l.From].centre
		along := direction(run)
		for _, i := range part {
			b := &boxes[i]
			if i == l.From || i == l.To {
				continue
			}
			// In this frame the edge lies on the real axis.
			p := (b.centre - start) * cmplx.Conj(along)
			room := math.Abs(imag(along))*real(b.half) + math.Abs(real(along))*imag(b.half) + gap
			if 0 < real(p) && real(p) < length(run) && math.Abs(imag(p)) < room {
				b.centre += scale(along*1i, math.Copysign(room, imag(p))-imag(p))
			}
		}
	}
}

// separate pushes boxes apart the shorter way. A crowd that this does not clear
// is spread out as a whole, so it ends.
func separate(boxes []box, part []int) {
	const gap, roundsPerSpread, spread = 5, 8, 1.06
	for round, crowded := 1, true; crowded; round++ {
		crowded = false
		for k, i := range part {
			for _, j := range part[:k] {
				across, down := boxes[i].grown(gap).overlap(boxes[j].grown(gap))
				if across <= 0 || down <= 0 {
					continue
				}
				apart := boxes[i].centre - boxes[j].centre
				push := complex(0, math.Copysign(down/2+1, imag(apart)))
				if across < down {
					push = complex(math.Copysign(across/2+1, real(apart)), 0)
				}
				boxes[i].centre, boxes[j].centre, crowded = boxes[i].centre+push, boxes[j].centre-push, true
			}
		}
		if crowded && round%roundsPerSpread == 0 {
			for _, i := range part {
				boxes[i].centre *= spread
			}
		}
	}
}

// pack sets the parts in rows, the largest first.
func pack(boxes []box, parts [][]int) {
	const gap = 20
	slices.SortStableFunc(parts, func(a, b []int) int { return len(b) - len(a) })
	frames := make([]box, len(parts))
	area, width := 0.0, 0.0
	for k, part := range parts {
		members := make([]box, len(part))
		for m, i := range part {
			members[m] = boxes[i]
		}
		frames[k] = around(members).grown(gap)
		area, width = area+4*real(frames[k].half)*imag(frames[k].half), max(width, 2*real(frames[k].half))
	}
	width = max(width, 1.3*math.Sqrt(area))
	var x, top, bottom float64
	for k, frame := range frames {
		if x+2*real(frame.half) > width {
			x, top = 0, bottom
		}
		for _, i := range parts[k] {
			boxes[i].centre += complex(x, top) + frame.half - frame.centre
		}
		x, bottom = x+2*real(frame.half), max(bottom, top+2*imag(frame.half))
	}
}
