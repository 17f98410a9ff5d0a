package elementary

import (
	"math/big"
	"slices"
	"sync"
)

// scratch hands out the integers of one evaluation, and keeps their memory for the next.
type scratch struct {
	ints []*big.Int
	used int
	// These hold nothing from one operation to the next. window owns no memory.
	product, word, rest, window big.Int
	powers                      []*big.Int
	tops                        []int64
	// refused says that the evaluation was given up as too much work.
	refused bool
	// overflowed says that an exponential in it was beyond every range.
	overflowed bool
}

var scratches = sync.Pool{New: func() any { return new(scratch) }}

func borrowScratch() *scratch { return scratches.Get().(*scratch) }

func (s *scratch) giveBack() {
	s.used, s.refused, s.overflowed = 0, false, false
	scratches.Put(s)
}

// take returns an integer of no particular value.
func (s *scratch) take() *big.Int {
	if s.used == len(s.ints) {
		s.ints = append(s.ints, new(big.Int))
	}
	s.used++
	return s.ints[s.used-1]
}

// release takes back what was handed out since used was mark, except for keep.
func (s *scratch) release(mark int, keep ...*big.Int) {
	for _, x := range keep {
		if i := slices.Index(s.ints[mark:s.used], x); i >= 0 {
			s.ints[mark], s.ints[mark+i] = x, s.ints[mark]
			mark++
		}
	}
	s.used = mark
}

// above returns x ≥ 0 without that many low words, for reading until the next call.
func (s *scratch) above(x *big.Int, words int) *big.Int {
	all := x.Bits()
	return s.window.SetBits(all[min(words, len(all)):])
}
