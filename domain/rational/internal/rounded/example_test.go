package rounded_test

import (
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational/internal/rounded"
)

// truncation keeps only the first convergent.
type truncation struct{}

func (truncation) String() string                 { return "truncation" }
func (truncation) ErrorBound(x *big.Rat) *big.Rat { return x.SetInt64(1) }
func (truncation) Size() (int, int64)             { return 1, 64 }
func (truncation) Round(x *rounded.Fraction)      { x.Set(x.Num.Quo(&x.Num, &x.Den), big.NewInt(1)) }

func Example() {
	f := rounded.New(truncation{})
	fmt.Println(f.Parse("-22/7"))
	for _, ability := range []domain.Ability{
		domain.AbilityField, domain.AbilityExtended, domain.AbilityReal, domain.AbilityText,
		domain.AbilityRounder, domain.AbilityPivoter, domain.AbilityElementary,
	} {
		fmt.Print(domain.Has(f, ability), " ")
	}
	// Output:
	// -3 <nil>
	// true true true true true true true
}
