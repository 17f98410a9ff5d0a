// Package scratch gives the kernels their packing buffers and working storage.
package scratch

import "sync"

// Pool holds buffers between uses. Its zero value is ready.
type Pool[T any] struct{ pool sync.Pool }

// Get returns a buffer of n values with arbitrary contents.
func (p *Pool[T]) Get(n int) *[]T {
	buffer, ok := p.pool.Get().(*[]T)
	if !ok || cap(*buffer) < n {
		fresh := Make[T](n)
		return &fresh
	}
	*buffer = (*buffer)[:n]
	return buffer
}

// Put takes back a buffer that Get returned.
func (p *Pool[T]) Put(buffer *[]T) { p.pool.Put(buffer) }
