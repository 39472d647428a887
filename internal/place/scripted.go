package place

import (
	"errors"

	"cardioid/render"
)

// scriptPlane is the one picture of a script. What its points stand for is the script's own affair.
type scriptPlane struct{ counted }

func (s scriptPlane) Title() string                       { return NameOf(s.formula) }
func (scriptPlane) Traits() Traits                        { return Counted | Scripted }
func (scriptPlane) Parameter(p render.Point) render.Point { return p }
func (s scriptPlane) Is(other Subject) bool               { return other == s }

// Whole is the view with which Fractint opens a formula.
func (s scriptPlane) Whole(width, height int) render.View { return s.framing(false, width, height) }

// Deepest leaves it to the renderer to say where a script ends, since that depends on the place and the coloring.
func (scriptPlane) Deepest() (float64, error) { return counted{}.Deepest() }

func (s scriptPlane) Companion(_ render.Point, width, height int) render.View {
	return s.Whole(width, height)
}

func (scriptPlane) Refusal() error {
	return errors.New("this picture is drawn by a script, which has no Julia sets, bulbs or rays; the named formulas (Shift+F) have those")
}
