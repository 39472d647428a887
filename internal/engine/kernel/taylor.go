package kernel

// A perturbed step of a typed formula is its Taylor series about the reference's point. With the offsets z and c, that is
//
//	u = z·(a₁ + b₁·c) + z²·(a₂ + b₂·c) + a₃·z³ + … + a₈·z⁸
//
// and then Affine adds b₀·c. So its cost does not depend on the formula, and nothing in it cancels near a critical point.
const (
	TaylorTerms = 8
	FewTerms    = 3 // which are enough for most steps
	CrossTerms  = 2
)

// Taylors is the lanewise kernels for that, by their number of terms.
type Taylors struct {
	// Each of these replaces z by u.
	Taylor3, Taylor8 func(b *TaylorBatch)
	// Each of these comes before, and multiplies D by the polynomial of Slope. It sets E to i·D.
	TaylorSlope3, TaylorSlope8 func(b *TaylorBatch)
}

// TaylorBatch is the arrays of a perturbed batch, and the coefficients in its units.
type TaylorBatch struct {
	X, Y, CX, CY, DX, DY, EX, EY []float64
	ByZ, Slope                   [TaylorTerms]complex128
	ByCZ                         [CrossTerms]complex128
	InUse
}

// Over makes its arrays those of a perturbed batch.
func (t *TaylorBatch) Over(b *PerturbedBatch) {
	t.X, t.Y = b.X[:], b.Y[:]
	t.CX, t.CY = b.CX[:], b.CY[:]
	t.DX, t.DY = b.DX[:], b.DY[:]
	t.EX, t.EY = b.EX[:], b.EY[:]
	t.Bytes = b.Bytes
}
