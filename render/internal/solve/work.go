package solve

// Work is counted in steps of one lane of the shallow kernel, so it is the same on every processor.
type Work struct {
	Spent  int64 // with the lanes that ran empty
	Useful int64
}

// What other moves cost, as measured with AVX-512.
const (
	creepCost     = 5
	deriveCost    = 2
	deepCost      = 4
	formulaCost   = 16
	escortCost    = 3
	followCost    = 100
	plainWalkCost = 50 // one step of a scalar walk
	tableWalkCost = 800
)

func (w *Work) add(cost int64, lanes, busy int) {
	w.Spent += cost * int64(lanes)
	w.Useful += cost * int64(busy)
}
