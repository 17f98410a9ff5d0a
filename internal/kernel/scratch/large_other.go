//go:build !linux

package scratch

func adviseHuge([]byte) {}
