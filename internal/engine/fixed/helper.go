package fixed

import (
	"math/big"
	"runtime"
	"sync/atomic"
)

// helper takes one product of each step on another core. A step is too brief to wake a thread for, so it spins,
// and ends by itself once no work comes. A product that it has not begun is taken back.
type helper struct {
	product, x, y *big.Int
	state         atomic.Int32
	running       atomic.Bool
}

// The states of a helper's product.
const (
	idle int32 = iota
	offered
	begun
)

// leastHelpedBits is where a product takes much longer than passing its numbers between cores.
const leastHelpedBits = 12_000

// offer asks for product ← x·y.
func (h *helper) offer(product, x, y *big.Int) {
	h.product, h.x, h.y = product, x, y
	h.state.Store(offered)
	if h.running.CompareAndSwap(false, true) {
		go h.run()
	}
}

func (h *helper) try() bool {
	if h.state.Load() != offered || !h.state.CompareAndSwap(offered, begun) {
		return false
	}
	h.product.Mul(h.x, h.y)
	h.state.Store(idle)
	return true
}

// finish returns once the product is there.
func (h *helper) finish() {
	for h.try(); h.state.Load() != idle; {
		runtime.Gosched()
	}
}

func (h *helper) run() {
	const patience = 2000 // spins, which take some hundreds of microseconds
	for spins := 0; spins < patience; spins++ {
		if h.try() {
			spins = 0
		} else {
			runtime.Gosched()
		}
	}
	h.running.Store(false)
}
