package cli

import (
	"errors"
	"time"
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
