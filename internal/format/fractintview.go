package format

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"

	"cardioid/internal/format/textfile"
	"cardioid/internal/format/typed"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
	"cardioid/render"
)

func (e *parEntry) readView() error {
	values := e.values
	value, centered := values["center-mag"]
	centered = centered && value.Text != ""
	if !centered {
		value = values["corners"]
		value.Text = cmp.Or(value.Text, e.kind.Corners, "-2/2/-1.5/1.5")
	}
	n, err := slashed(value)
	drift, driftErr := cmp.Or(values["aspectdrift"], textfile.Line{Text: "0.02"}).Float()
	err = cmp.Or(err, driftErr)
	switch {
	case err != nil:
		return err
	case centered && len(n) >= 3 && len(n) <= 6:
		return value.Wrap(e.fromCenter(append(n, make([]render.Decimal, 3)...), drift))
	case !centered && len(n) == 4:
		return value.Wrap(e.fromCorners(append(n, n[0], n[2]), drift))
	case !centered && len(n) == 6:
		return value.Wrap(e.fromCorners(n, drift))
	}
	return value.Fault("center-mag takes 3 to 6 numbers, and corners 4 or 6")
}

// fromCenter reads x, y, magnification, x magnification, rotation and skew.
func (e *parEntry) fromCenter(n []render.Decimal, drift float64) (err error) {
	if n[2].Sign() <= 0 {
		return fmt.Errorf("the magnification %s is not above 0", exact.Quote(n[2].String()))
	}
	e.View.Center, e.View.Rotation = render.Point{Re: n[0], Im: n[1]}, 0-n[4].Float()
	narrowing, skew := cmp.Or(n[3].Float(), 1), n[5].Float()
	if narrowing < 0 {
		e.View.Mirrored, e.View.Rotation = true, e.View.Rotation+180
	}
	turn := cmplx.Rect(1, -n[4].Float()*math.Pi/180)
	e.View.Zoom, err = render.ParseZoom(n[2].Add(n[2]).String())
	e.stretch(turn/complex(narrowing, 0), turn*complex(math.Tan(skew*math.Pi/180), 1), drift)
	return err
}

// fromCorners reads the left, right, bottom and top, and then the bottom left corner.
func (e *parEntry) fromCorners(n []render.Decimal, drift float64) (err error) {
	topLeft, bottomRight, bottomLeft := render.Point{Re: n[0], Im: n[3]}, render.Point{Re: n[1], Im: n[2]}, render.Point{Re: n[4], Im: n[5]}
	right, up := bottomRight.Minus(bottomLeft), topLeft.Minus(bottomLeft)
	if e.View.Zoom, err = typed.ZoomOfHeight(render.Offset(wide.New(complex(cmplx.Abs(up.M), 0), up.E))); err != nil {
		return err
	}
	e.View.Center = render.Point{Re: n[0].Add(n[1]).Half(), Im: n[2].Add(n[3]).Half()}
	shape := right.Div(up).Float() // −4i/3 for a plain view
	e.View.Mirrored = imag(shape) > 0
	quarter := map[bool]complex128{false: -1i, true: 1i}[e.View.Mirrored]
	e.View.Rotation = cmplx.Phase(up.M*quarter)*180/math.Pi + 0
	e.stretch(shape*0.75*up.M/complex(cmplx.Abs(up.M), 0), up.M/complex(cmplx.Abs(up.M), 0), drift)
	return nil
}

// stretch gives the view the shape of its axes, where up is 1 in a plain one. Like Fractint, it keeps the height and
// drops a stretch of the width that is within the drift. A skew that is only the rounding of corners is dropped too,
// from the types that may become a named formula, so that other programs can take their views.
func (e *parEntry) stretch(right, up complex128, drift float64) {
	const rounding = 0.008 // doublings
	narrowing := math.Abs(imag(up / right))
	if math.Abs(narrowing-1) <= drift {
		right *= complex(narrowing, 0)
	}
	if v := e.View.Shaped(right, up); v.Stretch > rounding || v.Stretch > 0 && e.typeName == "formula" {
		v.Zoom = v.Zoom.Scaled(-wide.Matrix{X: right, Y: up}.Log2())
		e.View = v
	}
}

// conjugated returns the view that has the conjugate point in each pixel.
func conjugated(v render.View) render.View {
	v.Center.Im = render.Decimal{}.Sub(v.Center.Im)
	return reflected(v)
}

// reflected returns the view in which each pixel's offset from the center is the conjugate.
func reflected(v render.View) render.View {
	v.Mirrored = !v.Mirrored
	v.Rotation, v.StretchAngle = 0-v.Rotation, 0-v.StretchAngle
	return v
}
