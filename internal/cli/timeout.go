package cli

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/uninum/uninum/internal/promptly"
)

// A timeout is a flag that takes seconds, or a duration with its unit. 0 is no limit.
type timeout time.Duration

func (t *timeout) Set(text string) error {
	d, err := time.ParseDuration(text)
	if err != nil {
		d, err = time.ParseDuration(text + "s")
	}
	if err != nil || d < 0 {
		return errors.New("give seconds, or a time such as 500ms or 2m")
	}
	*t = timeout(d)
	return nil
}

func (t *timeout) String() string {
	if *t == 0 {
		return "0"
	}
	return time.Duration(*t).String()
}

func (*timeout) Type() string { return "time" }

// run gives work that long, whether it watches its context or not.
func (t timeout) run(ctx context.Context, work func(context.Context) error) error {
	if t == 0 {
		return work(ctx)
	}
	ctx, cancel := context.WithTimeout(ctx, time.Duration(t))
	defer cancel()
	err := promptly.Run(ctx, outerGrace-promptly.Grace/2, func() error { return work(ctx) })
	return t.explain(err, "not done")
}

// explain words an error that means that the time has passed.
func (t timeout) explain(err error, what string) error {
	if errors.Is(err, context.DeadlineExceeded) {
		return fmt.Errorf("%w: %s in %v\ntry a longer --timeout, or a cheaper domain", errTimeout, what, time.Duration(t))
	}
	return err
}
