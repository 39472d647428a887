package app

import (
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"

	"cardioid/internal/canvas"
	"cardioid/internal/overlay"
	"cardioid/render"
)

const toolbarHeight, statusHeight = 38, 26 // in units

func (a *App) bounds() canvas.Rect {
	return canvas.Rect{W: float64(a.at.View.Width), H: float64(a.at.View.Height)}
}

// area returns the part of the window that the controls leave free.
func (a *App) area() canvas.Rect {
	r := a.bounds()
	if !a.bare {
		r.Y, r.H = toolbarHeight*a.in.Scale, max(0, r.H-(toolbarHeight+statusHeight)*a.in.Scale)
	}
	return r
}

func (a *App) sheet() *canvas.Sheet {
	return canvas.NewSheet(&a.typesetter, a.at.View.Width, a.at.View.Height, a.in.Scale)
}

func (a *App) compose() *Scene {
	s := a.sheet()
	a.hotspots = a.hotspots[:0]
	overlay.Draw(s, a.shownLocation(), a.lenses.Findings, a.area())
	a.drawBox(s)
	a.drawTour(s)
	var tip func()
	if a.bare {
		a.hotspots = append(a.hotspots, hotspot{canvas.Rect{W: a.bounds().W, H: 6 * s.Scale}, func() { a.bare = false }})
	} else {
		tip = a.drawToolbar(s)
		a.drawStatus(s)
	}
	a.drawNotices(s)
	if a.panel != nil {
		a.hotspots = a.hotspots[:0]
		a.panel.draw(a, s)
	} else if tip != nil {
		tip()
	}
	return &Scene{Title: a.title(), Ground: canvas.Solid.Color(), Layers: a.arrange(), Items: s.Items}
}

func (a *App) title() string {
	name := "Mandelbrot set"
	if a.at.Figure != nil {
		name = a.at.Figure.Name
	} else if a.at.View.Julia {
		name = "Julia set of " + a.at.View.C.Short(min(a.at.View.C.Places(), 6))
	}
	return fmt.Sprintf("%s, zoom %s – Cardioid", name, zoomText(a.at.View.Zoom))
}

func zoomText(z render.Zoom) string {
	log := z.Log10()
	if log > -2 && log < 3-1e-3 {
		return fmt.Sprintf("%.3g", math.Pow(10, log))
	}
	exponent := math.Floor(log + 2e-3)
	return fmt.Sprintf("%.2fe%.0f", math.Pow(10, log-exponent), exponent)
}

// drawBox shows the box being dragged, and faintly the view that it will become.
func (a *App) drawBox(s *canvas.Sheet) {
	if a.pointer.drag != boxDrag || !a.pointer.moved {
		return
	}
	box, all := canvas.Between(a.pointer.from, a.in.Cursor), a.bounds()
	share := max(box.W/all.W, box.H/all.H)
	s.Outline(canvas.Between(box.Center().Plus(-share*all.W/2, -share*all.H/2), box.Center().Plus(share*all.W/2, share*all.H/2)), s.Scale, canvas.Ink.Faded(0.35))
	s.Box(box, 0, canvas.Ink.Faded(0.1))
	s.Outline(box, 3.5*s.Scale, canvas.Casing.Faded(0.7))
	s.Outline(box, 1.5*s.Scale, canvas.Ink.Color())
}

// keyText returns a key as the user's keyboard shows it.
func keyText(x action) string {
	if strings.HasPrefix(x.keys, "1 2") {
		return "1–9"
	}
	if runtime.GOOS == "darwin" {
		return strings.Replace(x.firstKey(), "Ctrl", "Cmd", 1)
	}
	return x.firstKey()
}

// drawToolbar returns a function that draws the tooltip, if the cursor is on a button.
func (a *App) drawToolbar(s *canvas.Sheet) (tip func()) {
	bar := canvas.Rect{W: a.bounds().W, H: toolbarHeight * s.Scale}
	buttons := slices.DeleteFunc(slices.Clone(a.actions), func(x action) bool { return x.icon == "" })
	const gap, gaps, ends = 0.3, 5, 0.3 // in widths of a button
	widths := float64(len(buttons)) + gap*gaps + ends
	side := math.Floor(min(31*s.Scale, bar.W/widths))
	bar.X, bar.Y, bar.W, bar.H = math.Round((bar.W-side*widths)/2), 4*s.Scale, side*widths, bar.H-4*s.Scale
	s.Box(bar, 9*s.Scale, canvas.Panel.Color())
	a.hotspots = append(a.hotspots, hotspot{Rect: bar})
	r := canvas.Rect{X: bar.X + math.Round(ends/2*side), Y: math.Round(bar.Center().Y - side/2), W: side, H: side}
	for i, x := range buttons {
		if i > 0 && x.group != buttons[i-1].group {
			r.X += math.Round(gap * side)
			s.Box(canvas.Rect{X: math.Round(r.X - gap*side/2), Y: r.Y + side/4, W: s.Scale, H: side / 2}, 0, canvas.Muted.Faded(0.25))
		}
		shade := canvas.Muted
		if a.button(s, r, func() { x.run(a, x.firstKey()) }) {
			shade = canvas.Ink
			rows := []canvas.Row{{Text: x.name + "  (" + keyText(x) + ")", Font: s.Regular(13), Shade: canvas.Ink}}
			card := s.CardSize(rows)
			card.X, card.Y = r.Center().X-card.W/2, bar.Y+bar.H+4*s.Scale
			tip = func() { s.Card(card.Within(a.bounds()), rows, 1) }
		}
		if overlay.Applies(a.at, x.shows) || x.icon == iconJulia && a.at.View.Julia || x.icon == iconTour && a.tour.active {
			shade = canvas.Accent
		}
		drawIcon(s, x.icon, r.Inset(side*0.23), shade.Color())
		r.X += side
	}
	return tip
}

// button makes a rectangle clickable, and lights it while the cursor is on it, which it reports.
func (a *App) button(s *canvas.Sheet, r canvas.Rect, click func()) (hovered bool) {
	a.hotspots = append(a.hotspots, hotspot{r, click})
	if hovered = a.pointer.active && r.Contains(a.in.Cursor) && (a.pointer.drag == noDrag || a.pointer.drag == spentDrag); hovered {
		s.Box(r, 6*s.Scale, canvas.Ink.Faded(0.13))
	}
	return hovered
}

// textButton draws a button whose top right corner is given, and returns the corner for the next on its left.
func (a *App) textButton(s *canvas.Sheet, corner canvas.Point, text string, shade canvas.Shade, click func()) canvas.Point {
	font := s.Bold(13)
	width := s.Width(text, font) + 20*s.Scale
	r := canvas.Rect{X: corner.X - width, Y: corner.Y, W: width, H: 26 * s.Scale}
	s.Box(r, 6*s.Scale, canvas.Ink.Faded(0.08))
	a.button(s, r, click)
	s.Centered(r.Center(), text, font, shade.Color())
	return corner.Plus(-width-6*s.Scale, 0)
}
