package exact

import (
	"iter"
	"math/big"

	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/matrix"
)

// residues is a system's matrix modulo a prime. If unit is not 0, it is the complex
// matrix of half that size, with unit for i.
type residues struct {
	sys   *system
	field modular.Domain
	unit  uint64
}

// shift is the logarithm of the lines of the system that make one of this matrix.
func (m residues) shift() int { return int(min(m.unit, 1)) }

func (m residues) Dims() (rows, cols int) {
	return len(m.sys.rows) >> m.shift(), m.sys.cols >> m.shift()
}

func (m residues) Stored(i int) iter.Seq2[int, uint64] {
	return func(yield func(int, uint64) bool) {
		var scratch big.Int
		shift := m.shift()
		r := &m.sys.rows[i<<shift]
		var sum uint64
		for k, j := range r.columns {
			var x uint64
			value := r.value(k)
			if _, short := value.Int64(); short {
				x = m.field.FromInteger(value)
			} else {
				x = m.field.FromInt(value.Big(&scratch))
			}
			// The upper row of a block is re, −im.
			if j&shift == 1 {
				x = m.field.Sub(sum, m.field.Mul(m.unit, x))
			} else if shift == 1 && k+1 < len(r.columns) && r.columns[k+1] == j+1 {
				sum = x
				continue
			}
			if sum = 0; !yield(j>>shift, x) {
				return
			}
		}
	}
}

func (m residues) dense() matrix.Dense[uint64] {
	w := matrix.New[uint64](m.Dims())
	for i := range w.Rows() {
		row := w.Row(i)
		for j, x := range m.Stored(i) {
			row[j] = x
		}
	}
	return w
}

func scale(field modular.Domain, values []uint64, factor uint64) {
	for k := 0; factor != 1 && k < len(values); k++ {
		values[k] = field.Mul(values[k], factor)
	}
}
