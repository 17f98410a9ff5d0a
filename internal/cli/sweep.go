package cli

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A sweep is a flag that takes a range of precisions, or a list of them.
type sweep struct {
	// family is empty unless the flag names one.
	family     string
	precisions []int
}

const maxSweep = 1000

func (s *sweep) Set(text string) error {
	if named := regexp.MustCompile(`^([a-z].*?):(\d+(?:\.\.|,).*)$`).FindStringSubmatch(text); named != nil {
		s.family, text = named[1], named[2]
	}
	for part := range strings.SplitSeq(text, ",") {
		found := regexp.MustCompile(`^(\d{1,8})(?:(?:\.\.|[:-])(\d{1,8})(?::(\d{1,8}))?)?$`).FindStringSubmatch(strings.TrimSpace(part))
		if found == nil {
			return errors.New("give a range such as 32..256 or 32..256:16, or a list such as 53,113")
		}
		from, _ := strconv.Atoi(found[1])
		to, err := strconv.Atoi(found[2])
		if err != nil {
			to = from
		}
		step, err := strconv.Atoi(found[3])
		if err != nil {
			step = roundStep(to - from)
		}
		if to < from || step < 1 {
			return errors.New("a range must rise, by a step of at least 1")
		}
		for p := from; p < to && len(s.precisions) <= maxSweep; p += step {
			s.precisions = append(s.precisions, p)
		}
		if s.precisions = append(s.precisions, to); len(s.precisions) > maxSweep {
			return fmt.Errorf("a sweep has at most %d precisions", maxSweep)
		}
	}
	slices.Sort(s.precisions)
	return nil
}

// roundStep is the least power of two that cuts a span into at most 16 steps.
func roundStep(span int) int {
	step := 1
	for 16*step < span {
		step *= 2
	}
	return step
}

func (s *sweep) String() string { return strings.Trim(fmt.Sprint(s.precisions), "[]") }

func (*sweep) Type() string { return "range" }
