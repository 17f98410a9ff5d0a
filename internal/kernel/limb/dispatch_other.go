//go:build !amd64 || purego

package limb

import "github.com/uninum/uninum/internal/kernel/isa"

func column(_ isa.Level, sums, a, b []uint64, terms int) { columnGo(sums, a, b, terms) }

func dotBlocks(isa.Level, []uint64, []uint64) (low, high uint64) {
	panic("limb: this build has no vector level")
}

func dotShortBlocks([]int32, []uint64) (low, high int64) {
	panic("limb: this build has no vector level")
}
