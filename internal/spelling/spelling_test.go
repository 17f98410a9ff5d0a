package spelling_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uninum/uninum/internal/spelling"
)

func Example() {
	fmt.Println("unknown domain" + spelling.Suggest("flaot64", []string{"float32", "float64"}))
	// Output: unknown domain; did you mean float64?
}

func TestOnlyNearNamesAreSuggested(t *testing.T) {
	known := []string{"min-plus", "max-plus", "bigfloat", "rational", "lu"}
	for typed, want := range map[string]string{"MaxPlus": "max-plus", "bigfloat256": "bigfloat", "rat": "rational", "rationnal": "rational"} {
		assert.Equal(t, "; did you mean "+want+"?", spelling.Suggest(typed, known))
	}
	for _, typed := range []string{"", "qr", "quaternion", "--"} {
		assert.Empty(t, spelling.Suggest(typed, known), typed)
	}
}
