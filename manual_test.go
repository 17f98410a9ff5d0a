package uninum_test

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheManualEndsInTheTestedDomain(t *testing.T) {
	page, err := os.ReadFile("docs/own-domain.md")
	require.NoError(t, err)
	source, err := os.ReadFile("own_domain_test.go")
	require.NoError(t, err)
	assert.True(t, strings.HasSuffix(strings.TrimSpace(strings.TrimSuffix(strings.TrimSpace(string(page)), "```")), strings.TrimSpace(string(source))))
}
