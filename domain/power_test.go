package domain_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/modular"
)

func TestPower(t *testing.T) {
	const prime = 1000003
	for _, n := range []int64{0, 1, 2, 13, -1, -6, 1 << 62} {
		got, err := domain.Power(modular.New(prime), 5, big.NewInt(n))
		require.NoError(t, err)
		assert.Equal(t, new(big.Int).Exp(big.NewInt(5), big.NewInt(n), big.NewInt(prime)).Uint64(), got)
	}
	_, err := domain.Power(machine.Float64(), 0, big.NewInt(-1))
	assert.ErrorIs(t, err, domain.ErrDivisionByZero)
	_, err = domain.Power(machine.Float64(), 2, big.NewInt(1024))
	assert.ErrorIs(t, err, domain.ErrOverflow)
}
