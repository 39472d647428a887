package palette_test

import (
	"context"
	"fmt"
	"log"

	"cardioid/palette"
	"cardioid/render"
)

func Example() {
	style := palette.Default()
	style.Shading = palette.Relief
	frame, err := new(render.Renderer).Render(context.Background(), render.Home(640, 480), style.Options(render.Options{}))
	if err != nil {
		log.Fatal(err)
	}
	picture := palette.NewPainter(style).Image(frame) // ready for png.Encode
	fmt.Println(picture.Bounds(), picture.At(400, 240))
	// Output: (0,0)-(640,480) {0 0 0 255}
}
