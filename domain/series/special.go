package series

import (
	"errors"
	"fmt"

	"github.com/uninum/uninum/domain"
)

func (c *chain[E]) special(f domain.Function, _ E, _ []Series[E]) Series[E] {
	return c.keep(c.Zero(), fmt.Errorf("%w: %s has no power series here", errors.ErrUnsupported, f))
}
