// Package promptly keeps a deadline for work that cannot be interrupted, such as a
// read from a terminal, or one operation on huge numbers.
package promptly

import (
	"context"
	"errors"
	"fmt"
	"time"
)

// ErrInternal stands for a panic.
var ErrInternal = errors.New("internal error")

// Grace is how long work has to notice that its context has ended. A call of [Do]
// round another must wait longer, so that what lies between them can clean up.
const Grace = 150 * time.Millisecond

// Do runs work, and abandons it if it goes on for more than grace after ctx has
// ended. A panic becomes an error.
func Do[T any](ctx context.Context, grace time.Duration, work func() (T, error)) (none T, _ error) {
	type outcome struct {
		value T
		err   error
	}
	done := make(chan outcome, 1)
	go func() {
		var o outcome
		defer func() {
			if cause := recover(); cause != nil {
				o.err = fmt.Errorf("%w: %v", ErrInternal, cause)
			}
			done <- o
		}()
		o.value, o.err = work()
	}()
	select {
	case o := <-done:
		return o.value, o.err
	case <-ctx.Done():
	}
	select {
	case o := <-done:
		return o.value, o.err
	case <-time.After(grace):
		return none, ctx.Err()
	}
}

// Run is [Do] for work without a value.
func Run(ctx context.Context, grace time.Duration, work func() error) error {
	_, err := Do(ctx, grace, func() (struct{}, error) { return struct{}{}, work() })
	return err
}
