package main

import "testing"

func TestVerifiers(t *testing.T) {
	graph, system := []string{"9 1 5; 9 9 2; 4 9 9"}, []string{"1 2; 3 -4", "1; 1"}
	for _, c := range []struct {
		name       string
		verify     verifier
		inputs     []string
		ours, want string
	}{
		{"min-plus", minPlus.verify, graph, "0 1 3; 6 0 2; 4 5 0", ""},
		{"a path is missed", minPlus.verify, graph, "0 1 5; 6 0 2; 4 5 0", "entry (1, 3)"},
		{"a path is made up", minPlus.verify, graph, "0 1 3; 6 0 2; 4 4 0", "entry (3, 2)"},
		{"all is too short", minPlus.verify, graph, "0 0 0; 0 0 0; 0 0 0", "entry (1, 2)"},
		{"a row is missing", minPlus.verify, graph, "0 1 3; 6 0 2", "not 3×3"},
		{"max-plus", maxPlus.verify, []string{"-9 -1 -5; -9 -9 -2; -4 -9 -9"}, "0 -1 -3; -6 0 -2; -4 -5 0", ""},
		{"max-min", maxMin.verify, graph, "inf 5 5; 9 inf 5; 9 9 inf", ""},
		{"max-min, too narrow", maxMin.verify, graph, "inf 5 5; 9 inf 2; 9 9 inf", "entry (2, 3)"},
		{"max-times", maxTimes.verify, []string{"0 .5 .1; 0 0 .3; 0 0 0"}, "1 .5 .15; 0 1 .3; 0 0 1", ""},
		{"reach", verifyReach, []string{"0 0 1; 0 0 0; 0 1 0"}, "1 1 1; 0 1 0; 0 1 1", ""},
		{"reach, in one step only", verifyReach, []string{"0 0 1; 0 0 0; 0 1 0"}, "1 0 1; 0 1 0; 0 1 1", "entry (1, 2)"},
		{"exact", solvesExactly, system, "3/5; 0.2", ""},
		{"nearly exact", solvesExactly, system, "3/5; 0.2000000000000000000000001", "equation 1"},
		{"the first equation alone", solvesExactly, system, "1; 0", "equation 2"},
		{"residual", solvesTo(10), system, "0.60000000001; 0.2", ""},
		{"large residual", solvesTo(10), system, "0.600000001; 0.2", "equation 1"},
		{"short solution", solvesTo(10), system, "0.6", "not 2×1"},
	} {
		t.Run(c.name, func(t *testing.T) { expectError(t, c.verify(c.inputs, literal(c.ours)), c.want) })
	}
}
