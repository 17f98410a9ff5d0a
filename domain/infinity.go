package domain

import "strings"

// InfinitySign returns 1 or −1 if text spells +∞ or −∞, and otherwise 0. The
// spellings are inf, infinity and ∞, in any letter case, with an optional sign.
func InfinitySign(text string) int {
	if text == "" || text[len(text)-1] <= '9' {
		return 0
	}
	sign := 1
	switch {
	case text[0] == '+':
		text = text[1:]
	case text[0] == '-':
		sign, text = -1, text[1:]
	case strings.HasPrefix(text, "−"):
		sign, text = -1, text[len("−"):]
	}
	if strings.EqualFold(text, "inf") || strings.EqualFold(text, "infinity") || text == "∞" {
		return sign
	}
	return 0
}
