package main

import (
	"context"
	"fmt"
)

const functionsName = "exp, log and sin against MPFR"

// timeFunctions returns the table of ./mpfr, which times calls too short for a process each.
func (h *harness) timeFunctions(ctx context.Context) (string, error) {
	p, err := h.tools.get(ctx, functions, h.kernels[0])
	if err != nil {
		return "", err
	}
	table, err := p.text(ctx, "-speed")
	if err != nil {
		return "", fmt.Errorf("%s: %w", functionsName, err)
	}
	return section("Elementary functions", table+"\n"), nil
}
