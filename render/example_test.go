package render_test

import (
	"context"
	"fmt"
	"log"

	"cardioid/render"
	"cardioid/render/formula"
)

func Example() {
	var r render.Renderer
	frame, err := r.Render(context.Background(), render.Home(640, 480), render.Options{Iterations: 1000})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(frame.Counts[frame.Index(0, 0)], frame.Counts[frame.Index(400, 240)])
	// Output: 4 -1
}

// A deep view is asked for in the same way.
func ExampleView_Zoomed() {
	view := render.View{Center: render.PointOf(0, 1), Width: 64, Height: 64}.Zoomed(2000, 32, 32)
	frame, err := new(render.Renderer).Render(context.Background(), view, render.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(view.Zoom, frame.Counts[0] > 1500)
	// Output: 1.14813069527e602 true
}

func ExamplePointOf() {
	p := render.PointOf(-0.75, 0.1)
	q := p.Plus(render.Offset{M: 1, E: -1000})
	fmt.Println(p.Re, p.Im, q.Minus(p).Log2())
	// Output: -0.75 0.1 -1000
}

// Any expression can be iterated. Where orbits converge, the frame says where each ends.
func ExampleFrame_attractors() {
	newton, err := formula.Parse("newton(z^3 - 1)")
	if err != nil {
		log.Fatal(err)
	}
	frame, err := new(render.Renderer).Render(context.Background(), render.View{Formula: newton, Width: 64, Height: 64}, render.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.3f\n", frame.Attractors[frame.Index(10, 10)])
	// Output: (-0.500+0.866i)
}
