package decimal_test

import (
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// vector is one line of Cowlishaw's General Decimal Arithmetic test cases, with the
// settings in force there. All but the operands are in lower case.
type vector struct {
	id, operation, result    string
	operands, conditions     []string
	rounding                 string
	digits                   int
	minExponent, maxExponent int64
}

func (v vector) has(condition string) bool { return slices.Contains(v.conditions, condition) }

var token = regexp.MustCompile(`'(?:[^']|'')*'|"(?:[^"]|"")*"|\S+`)

// tokens splits a line, takes off quotes, and drops its comment.
func tokens(line string) (fields []string) {
	for _, field := range token.FindAllString(line, -1) {
		if strings.HasPrefix(field, "--") {
			break
		}
		if quote := field[:1]; quote == "'" || quote == `"` {
			field = strings.ReplaceAll(field[1:len(field)-1], quote+quote, quote)
		}
		fields = append(fields, field)
	}
	return fields
}

func readVectors(t *testing.T, path string) (vectors []vector) {
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	var v vector
	for line := range strings.Lines(string(text)) {
		if strings.HasPrefix(line, "--") {
			continue
		}
		fields := tokens(line)
		if arrow := slices.Index(fields, "->"); arrow >= 0 {
			outcome := strings.Fields(strings.ToLower(strings.Join(fields[arrow+1:], " ")))
			v.id, v.operation, v.operands = fields[0], strings.ToLower(fields[1]), fields[2:arrow]
			v.result, v.conditions = outcome[0], outcome[1:]
			vectors = append(vectors, v)
			continue
		}
		switch setting, value, _ := strings.Cut(strings.ToLower(strings.Join(fields, "")), ":"); setting {
		case "precision":
			v.digits, err = strconv.Atoi(value)
		case "minexponent":
			v.minExponent, err = strconv.ParseInt(value, 10, 64)
		case "maxexponent":
			v.maxExponent, err = strconv.ParseInt(value, 10, 64)
		case "rounding":
			v.rounding = value
		default:
			require.Contains(t, []string{"", "version", "extended", "clamp"}, setting)
		}
		require.NoError(t, err, line)
	}
	return vectors
}
