package kernel

// Crease is a fold of one part of an offset b from a reference's a. With b′ = Flip·b, it is Negate·max(b′, Floor − b′),
// since |a + b| − |a| is the greater of b′ and −2|a| − b′. Without a size, Floor is −∞.
type Crease struct{ Flip, Floor, Negate float64 }

func (c *Crease) of(b float64) float64 { return c.Negate * max(b*c.Flip, c.Floor-b*c.Flip) }

// OffsetStep is a step of a formula, from one stop of a reference.
type OffsetStep struct {
	Stop, Earlier float64 // its number, and the one before
	X, Y          float64 // the reference
	BaseX, BaseY  float64 // the same, folded
	Creases       [4]Crease
	Products      int64 // the power, less 2
}

// OffsetBatch is the state of Escort. A lane takes the step of its own stop, unless its offset is out of bounds,
// is as large as the point itself, or has escaped.
type OffsetBatch struct {
	X, Y, CX, CY, Stop           [CountLanes]float64
	Least2, Most2, Bailout2, One Broadcast
	Program                      []OffsetStep
}

func (b *OffsetBatch) escort() {
	for i := range CountLanes {
		for k := range b.Program {
			s := &b.Program[k]
			size, whole := Norm2(b.X[i], b.Y[i]), Norm2(b.X[i]+s.X, b.Y[i]+s.Y)
			if b.Stop[i] != s.Stop || whole <= size || size <= b.Least2[0] || b.Most2[0] <= size || b.Bailout2[0] <= whole {
				continue
			}
			x, y := s.apply(b.X[i], b.Y[i])
			b.X[i], b.Y[i], b.Stop[i] = x+b.CX[i], y+b.CY[i], b.Stop[i]+1
		}
	}
}

// apply never subtracts two powers: with w = Z + z, w^p − Z^p is z times the sum of w^k·Z^(p−1−k).
func (s *OffsetStep) apply(x, y float64) (float64, float64) {
	x, y = s.Creases[0].of(x), s.Creases[1].of(y)
	wx, wy := x+s.BaseX, y+s.BaseY
	sumX, sumY, powerX, powerY := wx+s.BaseX, wy+s.BaseY, s.BaseX, s.BaseY
	for range s.Products {
		powerX, powerY = mul(powerX, powerY, s.BaseX, s.BaseY)
		sumX, sumY = mul(sumX, sumY, wx, wy)
		sumX, sumY = sumX+powerX, sumY+powerY
	}
	x, y = mul(x, y, sumX, sumY)
	return s.Creases[2].of(x), s.Creases[3].of(y)
}
