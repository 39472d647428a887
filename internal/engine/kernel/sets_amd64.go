package kernel

import "golang.org/x/sys/cpu"

func vectorSets() (sets []Set) {
	if cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ && cpu.X86.HasAVX512VL {
		sets = append(sets, setAVX512())
	}
	if cpu.X86.HasAVX2 && cpu.X86.HasFMA {
		sets = append(sets, setAVX2())
	}
	return sets
}
