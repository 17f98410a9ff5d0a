package elementary

import (
	"sync"
	"sync/atomic"
)

// A table is a list of constants that keeps its most precise version so far, and
// lengthens that on demand. Readers never wait for one that is good enough.
type table struct {
	best      atomic.Pointer[knownTable]
	computing sync.Mutex
}

type knownTable struct {
	values []ball
	prec   int
}

// get returns at least n entries of at least prec bits. extend appends to a shorter
// list of them, and may leave the new ones in its scratch.
func (t *table) get(prec, n int, extend func(c calc, values []ball, n int) []ball) []ball {
	if known := t.best.Load(); known != nil && known.prec >= prec && len(known.values) >= n {
		return known.values
	}
	t.computing.Lock()
	defer t.computing.Unlock()
	next := knownTable{prec: prec + prec/16 + 128}
	if known := t.best.Load(); known != nil && known.prec >= prec {
		next = *known
	}
	if len(next.values) < n {
		next.values = extend(calc{new(scratch), next.prec + 32}, next.values, n+n/8+8)
		t.best.Store(&next)
	}
	return next.values
}
