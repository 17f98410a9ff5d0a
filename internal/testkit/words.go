package testkit

import (
	"regexp"
	"strings"
)

// Words splits a command line as a shell does with single quotes.
func Words(line string) []string {
	all := regexp.MustCompile(`'[^']*'|\S+`).FindAllString(line, -1)
	for i, word := range all {
		all[i] = strings.Trim(word, "'")
	}
	return all
}
