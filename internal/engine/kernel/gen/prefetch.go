package main

func prefetch(m machine) {
	const (
		address, end reg = 0, 1
		cacheLine        = 64
	)
	m.argument(address, "memory_base", 0)
	m.argument(end, "memory_len", 8)
	m.add(end, address)
	m.label("line")
	m.prefetch(address)
	m.advance(address, cacheLine)
	m.branch(address, less, end, "line")
}
