package control_test

import (
	"math/big"
	"strings"

	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/matrix"
)

type rat = rational.Rat

var q = rational.Field()

func frac(a, b int) rat {
	r, _ := q.FromRat(big.NewRat(int64(a), int64(b)))
	return r
}

func toFloat(a rat) float64 {
	x, _ := a.Big(nil).Float64()
	return x
}

func list(text string) (values []rat) {
	for word := range strings.FieldsSeq(text) {
		value, err := q.Parse(word)
		if word == "-inf" {
			value = q.Inf(-1)
		} else if err != nil {
			panic(err)
		}
		values = append(values, value)
	}
	return values
}

func table(text string) matrix.Dense[rat] {
	rows, values := strings.Count(text, ";")+1, list(strings.ReplaceAll(text, ";", " "))
	return matrix.Wrap(rows, len(values)/rows, values)
}

func texts(values []rat) string {
	words := make([]string, len(values))
	for i, value := range values {
		words[i] = q.Format(value)
	}
	return strings.Join(words, " ")
}
