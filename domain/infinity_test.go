package domain_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uninum/uninum/domain"
)

func TestInfinitySign(t *testing.T) {
	for want, texts := range map[int][]string{
		1:  {"inf", "+Inf", "INFINITY", "∞", "+∞"},
		-1: {"-inf", "-Infinity", "-∞", "−∞", "−inf"},
		0:  {"", "-", "−", "1e999", "nan", "in", "infi", "--inf", " inf", "inf1"},
	} {
		for _, text := range texts {
			assert.Equal(t, want, domain.InfinitySign(text), text)
		}
	}
}
