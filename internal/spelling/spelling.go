// Package spelling finds what a mistyped name was meant to be.
package spelling

import (
	"strings"
	"unicode"
)

// Suggest returns "; did you mean NAME?" for the nearest known name, or nothing if none is near.
// Letter case and punctuation do not count, and a number may follow without its colon.
func Suggest(typed string, known []string) string {
	const longest = 40
	word := letters(typed)
	best, least := "", 2+len(word)/6
	for _, name := range known {
		if len(word) == 0 || len(word) > longest {
			break
		}
		own := letters(name)
		edits := Distance(word, own, least)
		if len(word) > 2 && strings.HasPrefix(string(own), string(word)) || strings.TrimRight(string(word), "0123456789") == string(own) {
			edits = min(edits, 1)
		}
		if edits < least && edits < len(own) {
			best, least = name, edits
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean " + best + "?"
}

func letters(text string) (kept []rune) {
	for _, r := range text {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			kept = append(kept, unicode.ToLower(r))
		}
	}
	return kept
}

// Distance counts insertions, deletions, changes and swaps, but no further
// than limit. Its cost is exponential in that.
func Distance(a, b []rune, limit int) int {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	switch {
	case len(a) == 0 || len(b) == 0:
		return min(len(a)+len(b), limit)
	case limit <= 1:
		return limit
	}
	rest := min(Distance(a[1:], b, limit-1), Distance(a, b[1:], limit-1), Distance(a[1:], b[1:], limit-1))
	if len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0] {
		rest = min(rest, Distance(a[2:], b[2:], limit-1))
	}
	return 1 + rest
}
