// Package euclid walks along the convergents of a fraction by Euclid's algorithm.
package euclid

import (
	"math/big"
	"sync"
)

// Walk stands at a convergent P[1]/Q[1] of num/den, and P[0]/Q[0] is the one
// before. R[i] is |Q[i]·num − P[i]·den|. It works in place, so a walk that is
// used again does not allocate.
type Walk struct {
	P, Q, R [2]big.Int
	// Term is the partial quotient of the last [Walk.Step].
	Term big.Int
	// Above says that the convergent is on the upper side of num/den.
	Above bool
	// SkipNumerators saves the work on P, which then means nothing.
	SkipNumerators bool
	work           [3]big.Int
}

var walks = sync.Pool{New: func() any { return new(Walk) }}

// Start returns a walk at 1/0, which comes before the first convergent. The
// denominator is positive, and the fraction need not be in lowest terms.
func Start(num, den *big.Int) *Walk {
	w := walks.Get().(*Walk)
	w.R[0].Set(num)
	w.R[1].Set(den)
	w.P[0].SetInt64(0)
	w.P[1].SetInt64(1)
	w.Q[0].SetInt64(1)
	w.Q[1].SetInt64(0)
	w.Above, w.SkipNumerators = true, false
	return w
}

// Release gives up the storage.
func (w *Walk) Release() { walks.Put(w) }

// Ended reports whether the convergent is the fraction itself.
func (w *Walk) Ended() bool { return w.R[1].Sign() == 0 }

// Step moves a walk that has not ended to the next convergent.
func (w *Walk) Step() {
	w.Term.DivMod(&w.R[0], &w.R[1], &w.R[0])
	w.R[0], w.R[1] = w.R[1], w.R[0]
	w.Append(&w.Term)
}

// Append extends the convergent by a term of the caller's, and leaves R alone.
func (w *Walk) Append(term *big.Int) {
	for _, pair := range w.cofactors() {
		if pair != nil {
			pair[0].Add(&pair[0], w.work[0].Mul(&pair[1], term))
			pair[0], pair[1] = pair[1], pair[0]
		}
	}
	w.Above = !w.Above
}

// Seek moves from the start to the first convergent that is wanted, and reports
// whether there is one. If not, the walk has ended.
//
// It passes over convergents without asking, as far as room allows: while P and
// Q grow, and R[0] shrinks, by a factor below 2^room(), no convergent before the
// one reached may be wanted.
func (w *Walk) Seek(wanted func() bool, room func() int) bool {
	w.Step()
	for !wanted() {
		if w.Ended() {
			return false
		}
		if !w.leap(room()) {
			w.Step()
		}
	}
	return true
}

// Lengths returns the greatest bit lengths in P and in Q, which room is counted from.
func (w *Walk) Lengths() (p, q int) {
	return max(w.P[0].BitLen(), w.P[1].BitLen()), w.Q[1].BitLen()
}

// wordBits leaves room in an int64 to add a cofactor to a remainder.
const wordBits = 62

// leap takes, in machine words, the steps that the leading bits of R settle
// (Lehmer), and reports whether there were any. If R fits a word, they settle all.
func (w *Walk) leap(room int) bool {
	if room < 2 {
		return false
	}
	shift := uint(max(w.R[0].BitLen()-wordBits, 0))
	x, y := w.work[0].Rsh(&w.R[0], shift).Int64(), w.work[0].Rsh(&w.R[1], shift).Int64()
	// The matrix has the signs of a chessboard, which every step swaps. Its greatest
	// entry is d, so it stretches nothing by more than 2|d|.
	a, b, c, d := int64(1), int64(0), int64(0), int64(1)
	limit := int64(1) << min(room-1, wordBits)
	for y != 0 {
		q := x / y
		nextC, nextD, nextY := a-q*c, b-q*d, x-q*y
		// The bits cut off move a remainder by less than its cofactors (Jebelean).
		settled := shift == 0 || nextY >= abs(nextD) && y-nextY >= abs(nextD-d)
		if !settled || abs(nextD) >= limit {
			break
		}
		a, b, c, d, x, y = c, d, nextC, nextD, y, nextY
	}
	if b == 0 {
		return false
	}
	w.transform(&w.R, a, b, c, d)
	for _, pair := range w.cofactors() {
		if pair != nil {
			w.transform(pair, abs(a), abs(b), abs(c), abs(d))
		}
	}
	w.Above = w.Above != (d < 0)
	return true
}

// cofactors returns Q and P, or nil for a P that is skipped.
func (w *Walk) cofactors() [2]*[2]big.Int {
	if w.SkipNumerators {
		return [2]*[2]big.Int{&w.Q}
	}
	return [2]*[2]big.Int{&w.Q, &w.P}
}

// transform multiplies pair by the matrix with the rows (a, b) and (c, d).
func (w *Walk) transform(pair *[2]big.Int, a, b, c, d int64) {
	factor, intoSecond, product := &w.work[0], &w.work[1], &w.work[2]
	intoSecond.Mul(&pair[0], factor.SetInt64(c))
	pair[0].Mul(&pair[0], factor.SetInt64(a))
	pair[0].Add(&pair[0], product.Mul(&pair[1], factor.SetInt64(b)))
	pair[1].Add(intoSecond, product.Mul(&pair[1], factor.SetInt64(d)))
}

func abs(v int64) int64 { return max(v, -v) }
