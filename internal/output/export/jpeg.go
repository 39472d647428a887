package export

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"image/jpeg"
	"io"
	"slices"

	"cardioid/internal/format"
	"cardioid/internal/output/picture"
)

func jpegFormat() fileFormat {
	return fileFormat{extensions: []string{".jpg", ".jpeg"}, write: writeJPEG}
}

// A JPEG is made in memory, and its format ends at 65,535 a side.
const maxJPEGPixels, maxJPEGSide = 1 << 27, 65535

func writeJPEG(ctx context.Context, w io.Writer, m *picture.Maker, j picture.Job) error {
	if v := j.View; int64(v.Width)*int64(v.Height) > maxJPEGPixels || max(v.Width, v.Height) > maxJPEGSide {
		return fmt.Errorf("a JPEG can have at most %d pixels, and %d a side; use PNG for more",
			maxJPEGPixels, maxJPEGSide)
	}
	whole, err := m.Image(ctx, j)
	if err != nil {
		return err
	}
	return EncodeJPEG(w, whole, format.Text(j.Location))
}

// EncodeJPEG writes a picture with text in its comments.
func EncodeJPEG(w io.Writer, picture *image.RGBA, text string) error {
	var encoded bytes.Buffer
	if err := jpeg.Encode(&encoded, picture, &jpeg.Options{Quality: 94}); err != nil {
		return err
	}
	head := slices.Clone(encoded.Next(2))
	for part := range slices.Chunk([]byte(text), 65000) {
		head = append(append(head, 0xff, 0xfe, byte((len(part)+2)>>8), byte(len(part)+2)), part...)
	}
	_, err := io.Copy(w, io.MultiReader(bytes.NewReader(head), &encoded))
	return err
}
