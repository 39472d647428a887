package cli

import (
	"os"
	"runtime"
	"runtime/debug"
)

// delayFirstCollection spares a short run, which ends before it has used this much, any garbage collection.
// After the first, the collector is as it was.
func delayFirstCollection() {
	const allowance = 64 << 20
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	percent, limit := debug.SetGCPercent(-1), debug.SetMemoryLimit(allowance)
	runtime.AddCleanup(new([64]byte), func(struct{}) {
		debug.SetGCPercent(percent)
		debug.SetMemoryLimit(limit)
	}, struct{}{})
}
