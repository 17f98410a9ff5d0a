package numeral

// A Short is ±Digits × 10^Exp.
type Short struct {
	Digits uint64
	Exp    int
	Neg    bool
}

// ScanShort reads, in one pass, the numerals that fill large files: decimals of up to
// 19 significant digits, with an exponent of up to three after e or E. It leaves all
// other text, valid or not, to [Scan].
func ScanShort(text string) (n Short, ok bool) {
	const longest, full = 40, 1e18
	if text == "" || len(text) > longest {
		return Short{}, false
	}
	at, neg := 0, text[0] == '-'
	if neg || text[0] == '+' {
		at++
	}
	var digits uint64
	start, point := at, -1
	for ; at < len(text); at++ {
		if digit := text[at] - '0'; digit <= 9 && digits < full {
			digits = digits*10 + uint64(digit)
		} else if text[at] == '.' && point < 0 {
			point = at
		} else {
			break
		}
	}
	exp := 0
	if point >= 0 {
		exp, start = point+1-at, start+1
	}
	if at == start {
		return Short{}, false
	}
	if at == len(text) {
		return Short{digits, exp, neg}, true
	}
	written, ok := shortExponent(text[at:])
	return Short{digits, exp + written, neg}, ok
}

func shortExponent(text string) (exp int, ok bool) {
	negative, digits := cutSign(text[1:])
	if text[0]|0x20 != 'e' || digits == "" || len(digits) > 3 {
		return 0, false
	}
	for i := range len(digits) {
		if digits[i]-'0' > 9 {
			return 0, false
		}
		exp = exp*10 + int(digits[i]-'0')
	}
	if negative {
		exp = -exp
	}
	return exp, true
}

// Int64 returns the digits with their sign, if they fit.
func (n Short) Int64() (int64, bool) {
	value := int64(n.Digits)
	if n.Neg {
		return -value, value >= 0
	}
	return value, value >= 0
}
