package location

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"cardioid/internal/exact"
	"cardioid/render"
)

// ReadTyped moves a view to coordinates as a person types them: "re im", "re + im i", or either
// with a zoom after it, with spaces, commas or semicolons between.
func ReadTyped(text string, v render.View) (render.View, error) {
	text = strings.NewReplacer(", ", " ", ";", " ", "(", " ", ")", " ", " + ", " ", " - ", " -", "@", " ").Replace(exact.PlainMinus(text))
	words := strings.Fields(text)
	if len(words) == 1 && (strings.Count(text, ",") == 1 || strings.Count(text, ",") == 2) && strings.Contains(text, ".") {
		words = strings.Split(words[0], ",")
	}
	if len(words) > 0 && strings.HasSuffix(words[0], "i") { // -0.75+0.1i
		for i := len(words[0]) - 1; i > 0; i-- {
			if strings.ContainsRune("+-", rune(words[0][i])) && !strings.ContainsRune("eE", rune(words[0][i-1])) {
				words = append([]string{words[0][:i], words[0][i:]}, words[1:]...)
				break
			}
		}
	}
	if len(words) < 2 || len(words) > 3 {
		return v, errors.New("expected a real part, an imaginary part and perhaps a zoom, as in -0.75 0.1 1e3")
	}
	var err error
	if v.Center, err = render.ParsePoint(words[0], strings.TrimSuffix(words[1], "i")); err != nil {
		return v, err
	}
	if len(words) == 3 {
		if v.Zoom, err = render.ParseZoom(words[2]); err != nil {
			return v, fmt.Errorf("the zoom %w", err)
		}
	}
	return v, v.Validate()
}

// ParseSize reads a size in pixels, such as 1920x1080.
func ParseSize(text string) (width, height int, err error) {
	w, h, _ := strings.Cut(strings.ReplaceAll(strings.ToLower(text), "×", "x"), "x")
	width, widthErr := strconv.Atoi(strings.TrimSpace(w))
	height, heightErr := strconv.Atoi(strings.TrimSpace(h))
	if widthErr != nil || heightErr != nil || min(width, height) < 1 || max(width, height) > render.MaxSide {
		return 0, 0, fmt.Errorf("%s is not WxH with each side from 1 to %d", exact.Quote(text), render.MaxSide)
	}
	return width, height, nil
}
