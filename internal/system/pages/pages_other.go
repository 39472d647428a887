//go:build !linux

package pages

// Make is make.
func Make[T comparable](length int) []T { return make([]T, length) }
