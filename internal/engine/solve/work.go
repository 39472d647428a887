package solve

// Work is counted in steps of one lane of the quickest kernel. So it is the same on every processor, and whatever
// depends on it depends on the view alone.
type Work struct {
	Spent  int64 // with the lanes that ran empty
	Useful int64
}

// What other work costs, as measured with AVX-512. Each kind of formula has its own costs too.
const (
	extendedCost  = 5 // times that of an unchecked step
	deriveCost    = 2
	searchCost    = 30  // for a step of likelyPeriods
	fitCost       = 100 // for one pixel in one round of solveCycles, beside its steps
	tableWalkCost = 800 // for one move of a scalar walk
)

func (w *Work) add(cost int64, lanes, busy int) {
	w.Spent += cost * int64(lanes)
	w.Useful += cost * int64(busy)
}

// walkCost returns that of one move of a scalar walk.
func (p *Problem) walkCost() int64 {
	if p.Table == nil {
		return p.Kind.ScalarCost
	}
	return max(tableWalkCost, p.Kind.ScalarCost)
}
