package export

import (
	"context"
	"errors"
	"io"

	"cardioid/internal/figure"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
)

func svgFormat() fileFormat {
	return fileFormat{extensions: []string{".svg"}, write: writeSVG}
}

func writeSVG(ctx context.Context, w io.Writer, _ *picture.Maker, j picture.Job) error {
	return j.Subject().Draw(place.Artist{
		Counts: func() error { return errors.New("only figures can be written as SVG") },
		Figure: func(f figure.Figure) error {
			facts, err := f.WriteSVG(ctx, w, j.View, j.Style.Gradient)
			if err == nil && j.OnFacts != nil {
				j.OnFacts(facts)
			}
			return err
		},
	})
}
