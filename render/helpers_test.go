package render

import (
	"math/big"
	"testing"

	"cardioid/internal/number/exact"
	"cardioid/render/formula"
)

func viewAt(t testing.TB, re, im, zoom string, width, height int) View {
	t.Helper()
	z, err := ParseZoom(zoom)
	if err != nil {
		t.Fatal(err)
	}
	return View{Center: Point{Re: Decimal(exact.MustParse(re)), Im: Decimal(exact.MustParse(im))}, Zoom: z, Width: width, Height: height}
}

func juliaOf(v View, re, im string) View {
	v.Julia, v.C = true, Point{Re: Decimal(exact.MustParse(re)), Im: Decimal(exact.MustParse(im))}
	return v
}

func mustFormula(t testing.TB, text string) formula.Formula {
	t.Helper()
	f, err := formula.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func mustRender(t testing.TB, v View, o Options) *Frame {
	t.Helper()
	f, err := new(Renderer).Render(t.Context(), v, o)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// direct is the slow, obvious twin of z² + c: one point, in big floats, with no shortcut.
func direct(v View, x, y float64, limit int64, bailout float64) int64 {
	bits := 128 + uint(max(0, v.Zoom.Log2()))
	if v.Julia { // a pass near 0 squares the distance between pixels
		bits *= 2
	}
	parts := func(p Point) (re, im *big.Float) {
		re, _, _ = big.ParseFloat(p.Re.String(), 10, bits, big.ToNearestEven)
		im, _, _ = big.ParseFloat(p.Im.String(), 10, bits, big.ToNearestEven)
		return re, im
	}
	point := v.Center.Plus(v.Offset(x, y))
	start, c := Point{}, point
	if v.Julia {
		start, c = point, v.C
	}
	zx, zy := parts(start)
	cx, cy := parts(c)
	xx, yy, sum, edge := new(big.Float).SetPrec(bits), new(big.Float).SetPrec(bits), new(big.Float).SetPrec(bits), big.NewFloat(bailout*bailout)
	for n := range limit + 1 {
		if sum.Add(xx.Mul(zx, zx), yy.Mul(zy, zy)).Cmp(edge) > 0 {
			return n
		}
		sum.Mul(zx, zy)
		zy.Add(sum.Add(sum, sum), cy)
		zx.Add(sum.Sub(xx, yy), cx)
	}
	return -1
}
