package interval_test

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/internal/testkit/shared"
)

// The only vectors that are not run, besides those with decorations or NaI.
var notOffered = strings.Fields(`fma pos rootn sign ceil floor trunc roundTiesToEven roundTiesToAway
	cot sec csc coth sech csch acot acoth`)

var (
	comments  = regexp.MustCompile(`(?s:/\*.*?\*/)|//.*`)
	statement = regexp.MustCompile(`(\w+)\s+(\[[^=;]*)=([^;]*);`)
	operand   = regexp.MustCompile(`\[[^\]]*\]|[^\s\[]+`)
)

type box = interval.Interval[float64]

// An operation returns its results as the numbers that readNumbers gives for them.
type operation func(args []box, n int) ([]float64, error)

func bounds(a box, err error) ([]float64, error) { return []float64{a.Lo(), a.Hi()}, err }

func truth(holds bool) ([]float64, error) {
	if holds {
		return []float64{1}, nil
	}
	return []float64{0}, nil
}

func operations(d interval.Domain[float64]) map[string]operation {
	ten, _ := d.Point(10)
	ops := map[string]operation{
		"div":    func(a []box, _ int) ([]float64, error) { return bounds(d.Div(a[0], a[1])) },
		"recip":  func(a []box, _ int) ([]float64, error) { return bounds(d.Inv(a[0])) },
		"pow":    func(a []box, _ int) ([]float64, error) { return bounds(d.Pow(a[0], a[1])) },
		"pown":   func(a []box, n int) ([]float64, error) { return bounds(d.Pown(a[0], n)) },
		"exp2":   func(a []box, _ int) ([]float64, error) { return bounds(d.Pow(d.Add(d.One(), d.One()), a[0])) },
		"exp10":  func(a []box, _ int) ([]float64, error) { return bounds(d.Pow(ten, a[0])) },
		"logp1":  func(a []box, _ int) ([]float64, error) { return bounds(d.Apply(domain.Log1p, a...)) },
		"midRad": func(a []box, _ int) ([]float64, error) { return []float64{d.Mid(a[0]), d.Rad(a[0])}, nil },
	}
	for _, f := range domain.Functions() {
		ops[string(f)] = func(a []box, _ int) ([]float64, error) { return bounds(d.Apply(f, a...)) }
	}
	for name, f := range map[string]func(box) box{"neg": d.Neg, "sqr": d.Sqr} {
		ops[name] = func(a []box, _ int) ([]float64, error) { return bounds(f(a[0]), nil) }
	}
	for name, f := range map[string]func(a, b box) box{
		"add": d.Add, "sub": d.Sub, "mul": d.Mul, "min": d.Min, "max": d.Max, "convexHull": d.Hull, "intersection": d.Intersect,
	} {
		ops[name] = func(a []box, _ int) ([]float64, error) { return bounds(f(a[0], a[1]), nil) }
	}
	for name, f := range map[string]func(box) float64{
		"inf": box.Lo, "sup": box.Hi, "mid": d.Mid, "rad": d.Rad, "wid": d.Width, "mag": d.Mag, "mig": d.Mig,
	} {
		ops[name] = func(a []box, _ int) ([]float64, error) { return []float64{f(a[0])}, nil }
	}
	for name, f := range map[string]func(box) bool{"isEmpty": d.IsEmpty, "isEntire": d.IsEntire, "isCommonInterval": d.IsCommon} {
		ops[name] = func(a []box, _ int) ([]float64, error) { return truth(f(a[0])) }
	}
	for name, f := range map[string]func(a, b box) bool{
		"equal": d.Equal, "subset": d.Subset, "interior": d.Interior, "disjoint": d.Disjoint,
		"less": d.Less, "strictLess": d.StrictLess, "precedes": d.Precedes, "strictPrecedes": d.StrictPrecedes,
	} {
		ops[name] = func(a []box, _ int) ([]float64, error) { return truth(f(a[0], a[1])) }
	}
	return ops
}

// readNumbers reads literals as the vectors' authors did: each is the nearest float64.
func readNumbers(t *testing.T, text string) (numbers []float64) {
	spelled := strings.NewReplacer("empty", "inf -inf", "entire", "-inf inf", "true", "1", "false", "0", "[", " ", "]", " ", ",", " ")
	for field := range strings.FieldsSeq(spelled.Replace(text)) {
		x, err := strconv.ParseFloat(field, 64)
		require.NoError(t, err, text)
		numbers = append(numbers, x)
	}
	return numbers
}

func readOperands(t *testing.T, d interval.Domain[float64], text string) (args []box, n int) {
	for _, field := range operand.FindAllString(text, -1) {
		switch x := readNumbers(t, field); {
		case len(x) == 1:
			n = int(x[0])
		case math.IsInf(x[0], 1):
			args = append(args, d.Empty())
		default:
			a, err := d.New(x[0], x[1])
			require.NoError(t, err, text)
			args = append(args, a)
		}
	}
	return args, n
}

// hex prints numbers exactly, and both zeros alike.
func hex(numbers []float64) (text string) {
	for _, x := range numbers {
		text += fmt.Sprintf(" %x", x+0)
	}
	return text
}

func TestITF1788(t *testing.T) {
	files, err := filepath.Glob(filepath.Join(shared.Data(t, "itf1788"), "*.itl"))
	require.NoError(t, err)
	d := float64s(t)
	ops, counts := operations(d), map[string]int{}
	for _, file := range files {
		data, err := os.ReadFile(file)
		require.NoError(t, err)
		source := comments.ReplaceAllString(string(data), "")
		vectors := statement.FindAllStringSubmatch(source, -1)
		require.Len(t, vectors, strings.Count(source, ";"), file)
		for _, vector := range vectors {
			name, op := vector[1], ops[vector[1]]
			switch {
			case strings.Contains(vector[0], "]_") || strings.Contains(vector[0], "[nai]"):
				counts["decorated"]++
				continue
			case op == nil:
				assert.Contains(t, notOffered, name)
				counts["not offered"]++
				continue
			}
			counts["run"]++
			args, n := readOperands(t, d, vector[2])
			got, err := op(args, n)
			want := hex(readNumbers(t, vector[3]))
			assert.Equal(t, want, hex(got), vector[0])
			if err != nil {
				assert.ErrorIs(t, err, domain.ErrPartial, vector[0])
				assert.Equal(t, got[0] > got[1], errors.Is(err, domain.ErrUndefined), vector[0])
			}

			// Apply is pown or pow, as its exponent is one whole number or not.
			if name == "pown" {
				exponent, _ := d.Point(float64(n))
				args = append(args, exponent)
			}
			if name == "pown" || name == "pow" && (args[1].Lo() != args[1].Hi() || args[1].Lo() != math.Trunc(args[1].Lo())) {
				got, _ = bounds(d.Apply(domain.Pow, args...))
				assert.Equal(t, want, hex(got), vector[0])
			}
		}
	}
	assert.Equal(t, map[string]int{"run": 4928, "decorated": 821, "not offered": 1070}, counts)
}
