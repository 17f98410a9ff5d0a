// Package limit holds the bounds on input and work that a program may move. They
// apply to the whole process. Each has a ceiling, beyond which some representation
// would fail.
package limit

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"sync/atomic"
)

// ErrPast is matched by every refusal. It is domain.ErrLimit.
var ErrPast = errors.New("past the limit")

// The limits.
var (
	// Dimension bounds the rows, the columns and the nodes of what is read.
	Dimension = &Limit{name: "dimension", usual: 10_000_000, ceiling: 1_000_000_000}
	// Entries bounds the cells that are read, and a working copy or the sparse
	// factors of a matrix. Indices have 32 bits.
	Entries = &Limit{name: "entries", unit: " entries", usual: 1 << 26, ceiling: 2_000_000_000}
	// Size bounds the bytes of a file. Offsets into it and into the text derived from it have 32 bits.
	Size = &Limit{name: "size", unit: inBytes, usual: 1 << 30, ceiling: 2047 << 20}
	// Unpacked bounds the bytes that a compressed file holds.
	Unpacked = &Limit{name: "unpacked", unit: inBytes, usual: 256 << 20, ceiling: 2047 << 20}
	// Literal bounds the characters of one number.
	Literal = &Limit{name: "literal", unit: " characters", usual: 10_000_000, ceiling: 100_000_000}
	// Exponent bounds a written exponent that has to be multiplied out.
	Exponent = &Limit{name: "exponent", usual: 1_000_000, ceiling: 100_000_000}
	// Power bounds the bits of an exact power, or of another exact value of a function.
	Power = &Limit{name: "power", unit: " bits", usual: 1 << 24, ceiling: 1 << 30}
	// Nesting bounds the depth of an expression, and with it the stack.
	Nesting = &Limit{name: "nesting", unit: " levels", usual: 1000, ceiling: 100_000}
	// Precision bounds the decimal digits that are asked for. A float has at most 2²⁴ bits.
	Precision = &Limit{name: "precision", unit: " digits", usual: 1_000_000, ceiling: 5_000_000}
	// Memory bounds the bytes that work is estimated to need. It is open until it is set.
	Memory = &Limit{name: "memory", unit: inBytes, usual: 1 << 60, ceiling: 1 << 60}
)

// All returns every limit.
func All() []*Limit {
	return []*Limit{Dimension, Entries, Size, Unpacked, Literal, Exponent, Power, Nesting, Precision, Memory}
}

const inBytes = " bytes"

// A Limit is one bound. Its methods are safe for concurrent use.
type Limit struct {
	name, unit     string
	usual, ceiling int64
	value          atomic.Int64 // 0 stands for usual
}

// Name returns the name that the flag --limit takes.
func (l *Limit) Name() string { return l.name }

// Ceiling returns the most that [Limit.Set] accepts.
func (l *Limit) Ceiling() int64 { return l.ceiling }

// Value returns the most that is allowed now.
func (l *Limit) Value() int64 {
	if value := l.value.Load(); value != 0 {
		return value
	}
	return l.usual
}

// Int is [Limit.Value], or the greatest int if that is less.
func (l *Limit) Int() int { return int(min(l.Value(), math.MaxInt)) }

// Set moves the limit to a value from 1 to its ceiling.
func (l *Limit) Set(value int64) error {
	if value < 1 || value > l.ceiling {
		return fmt.Errorf("the limit %s must be from 1 to %s", l.name, l.spell(l.ceiling))
	}
	l.value.Store(value)
	return nil
}

// Reset moves the limit back to its default.
func (l *Limit) Reset() { l.value.Store(0) }

// Err returns the error for going past the limit, which matches [ErrPast]. It is
// the same error each time, and its text, which begins "past the limit of", has
// the value of the moment.
func (l *Limit) Err() error { return past{l} }

type past struct{ *Limit }

func (past) Unwrap() error { return ErrPast }

func (p past) Error() string {
	if p.Value() == p.ceiling {
		return fmt.Sprintf("%v of %s (the ceiling of --limit %s)", ErrPast, p.spell(p.ceiling), p.name)
	}
	return fmt.Sprintf("%v of %s (--limit %s=N raises it)", ErrPast, p.spell(p.Value()), p.name)
}

func (l *Limit) spell(value int64) string {
	if l.unit == inBytes {
		return spellBytes(float64(value))
	}
	return strconv.FormatInt(value, 10) + l.unit
}

// CheckMemory refuses, with the estimate, what needs more bytes than [Memory] allows.
func CheckMemory(what string, bytes float64) error {
	if bytes > float64(Memory.Value()) {
		return fmt.Errorf("%s needs about %s of memory, which is %w", what, spellBytes(bytes), Memory.Err())
	}
	return nil
}

func spellBytes(count float64) string {
	units := []string{"bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"}
	for len(units) > 1 && count >= 1024 && (count >= 2048 || count == 1024) {
		count, units = count/1024, units[1:]
	}
	if count >= 100 {
		count = math.Round(count)
	}
	return strconv.FormatFloat(math.Round(10*count)/10, 'f', -1, 64) + " " + units[0]
}
