package pages

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

const huge = 2 << 20

// Make is make for a type without pointers. A large slice starts on a huge page, if the system has them,
// and has the capacity of its whole pages. The type's size should be a power of two, or it may miss them.
func Make[T comparable](length int) []T {
	var element T
	size := int(unsafe.Sizeof(element))
	if length*size < huge/4 {
		return make([]T, length)
	}
	whole := (length*size + huge - 1) &^ (huge - 1)
	room := make([]T, (whole+huge)/size)
	slice := room[int(-uintptr(unsafe.Pointer(&room[0]))%huge)/size:]
	_ = unix.Madvise(unsafe.Slice((*byte)(unsafe.Pointer(&slice[0])), whole), unix.MADV_HUGEPAGE) // only a hint
	return slice[: length : whole/size]
}
