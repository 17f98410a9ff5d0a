package scratch

import "syscall"

// adviseHuge is only a hint, so its failure does no harm.
func adviseHuge(memory []byte) { _ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE) }
