package precision

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// SampleDigits is the most significant digits that a report keeps of a numeral.
const SampleDigits = 120

// Digits is a count of correct decimal digits, never below 0. It is +∞ for an
// answer without any error.
type Digits float64

// IsExact reports whether there was no error at all.
func (d Digits) IsExact() bool { return math.IsInf(float64(d), 1) }

// String returns "exact", or the count to one decimal.
func (d Digits) String() string {
	if d.IsExact() {
		return "exact"
	}
	return strconv.FormatFloat(float64(d), 'f', 1, 64)
}

// MarshalJSON returns the string "exact", or the count to two decimals.
func (d Digits) MarshalJSON() ([]byte, error) {
	if d.IsExact() {
		return []byte(`"exact"`), nil
	}
	return strconv.AppendFloat(nil, math.Round(100*float64(d))/100, 'f', -1, 64), nil
}

// UnmarshalJSON undoes MarshalJSON.
func (d *Digits) UnmarshalJSON(text []byte) error {
	value, err := strconv.ParseFloat(string(text), 64)
	if string(text) == `"exact"` {
		value = math.Inf(1)
	} else if err != nil || value < 0 || value > 1e12 {
		return fmt.Errorf("%.40s is no count of digits", text)
	}
	*d = Digits(value)
	return nil
}

// Magnitude is the decimal logarithm of a size, which may be out of a float's range.
type Magnitude float64

// String returns the size to two digits, as in "1.2e-400", or "0".
func (m Magnitude) String() string {
	if math.IsInf(float64(m), -1) {
		return "0"
	}
	exponent := math.Floor(float64(m))
	lead := math.Round(10*math.Pow(10, float64(m)-exponent)) / 10
	if lead >= 10 {
		lead, exponent = 1, exponent+1
	}
	return fmt.Sprintf("%.1fe%d", lead, int64(exponent))
}

// MarshalText returns what String does.
func (m Magnitude) MarshalText() ([]byte, error) { return []byte(m.String()), nil }

// UnmarshalText undoes MarshalText.
func (m *Magnitude) UnmarshalText(text []byte) error {
	leadText, exponentText, _ := strings.Cut(string(text), "e")
	lead, _ := strconv.ParseFloat(leadText, 64)
	exponent, err := strconv.ParseInt(exponentText, 10, 64)
	if string(text) != "0" && (err != nil || !(lead >= 1 && lead < 10)) {
		return fmt.Errorf("%.40q is no size", text)
	}
	*m = Magnitude(math.Log10(lead) + float64(exponent))
	return nil
}
