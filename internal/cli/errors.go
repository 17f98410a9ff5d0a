package cli

import (
	"context"
	"errors"
	"slices"
	"syscall"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/promptly"
)

// The exit statuses.
const (
	statusAnswer      = 0
	statusNoAnswer    = 1
	statusBadInput    = 2
	statusInterrupted = 130 // what shells report for Ctrl-C
)

var errTimeout = errors.New("timeout")

// judge returns the exit status for an error, and what to say unless that is [statusAnswer].
func judge(err error) (status int, message string) {
	noAnswer := []error{domain.ErrUndefined, domain.ErrUndecidable, domain.ErrOverflow, domain.ErrNotConverged, errTimeout, promptly.ErrInternal}
	switch {
	case err == nil || errors.Is(err, syscall.EPIPE):
		return statusAnswer, ""
	case errors.Is(err, context.Canceled):
		return statusInterrupted, "interrupted"
	case slices.ContainsFunc(noAnswer, func(kind error) bool { return errors.Is(err, kind) }):
		return statusNoAnswer, err.Error()
	}
	return statusBadInput, err.Error()
}
