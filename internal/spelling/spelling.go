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
		edits := distance(word, own)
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

// distance counts insertions, deletions, replacements and swaps of neighbours.
func distance(a, b []rune) int {
	cost := make([][]int, len(a)+1)
	for i := range cost {
		cost[i] = make([]int, len(b)+1)
		for j := range cost[i] {
			if cost[i][j] = i + j; i == 0 || j == 0 {
				continue
			}
			if cost[i][j] = cost[i-1][j-1]; a[i-1] != b[j-1] {
				cost[i][j] = 1 + min(cost[i][j], cost[i-1][j], cost[i][j-1])
			}
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				cost[i][j] = min(cost[i][j], 1+cost[i-2][j-2])
			}
		}
	}
	return cost[len(a)][len(b)]
}
