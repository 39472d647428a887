package pages

// Resized returns a slice of a length, in an old one's memory if that is enough. Its contents are then stale.
func Resized[T comparable](old []T, length int) []T {
	if cap(old) < length {
		return Make[T](length)
	}
	return old[:length]
}
