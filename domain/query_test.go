package domain_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
)

var abilities = []domain.Ability{
	domain.AbilityRing, domain.AbilityDivider, domain.AbilityField, domain.AbilityOrdered, domain.AbilityExtended,
	domain.AbilityChecker, domain.AbilityText, domain.AbilityEmbedding, domain.AbilityReal, domain.AbilityRounder,
	domain.AbilityPivoter, domain.AbilityScaler, domain.AbilityMultiplier, domain.AbilityDotter, domain.AbilityPathMultiplier,
}

// denying has the methods of every ability, and denies one.
type denying struct {
	machine.Domain[float64]
	denied domain.Ability
}

func (d denying) Offers(ability domain.Ability) bool { return ability != d.denied }

// boasting has the methods of no ability, and claims all.
type boasting struct {
	domain.Semiring[float64]
	asked *[]domain.Ability
}

func (b boasting) Offers(ability domain.Ability) bool {
	*b.asked = append(*b.asked, ability)
	return true
}

func TestEachQueryAsksAboutItsOwnAbility(t *testing.T) {
	for _, denied := range abilities {
		assert.True(t, domain.Has(machine.Float64(), denied), denied)
		for _, ability := range abilities {
			assert.Equal(t, ability != denied, domain.Has(denying{denied: denied}, ability), "%s without %s", ability, denied)
		}
	}
	assert.False(t, domain.Has(machine.Float64(), "flight"))
}

func TestRefusedQueryReturnsNil(t *testing.T) {
	field, ok := domain.AsField(denying{denied: domain.AbilityField})
	assert.False(t, ok)
	assert.Nil(t, field)
}

func TestAbilityNeedsItsMethods(t *testing.T) {
	var asked []domain.Ability
	for _, ability := range abilities {
		assert.False(t, domain.Has(boasting{machine.Float64(), &asked}, ability), ability)
	}
	assert.Empty(t, asked)
}
