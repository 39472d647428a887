package export

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"image/jpeg"
	"io"
	"iter"
	"slices"

	"cardioid/internal/format"
	"cardioid/internal/output/picture"
)

func jpegFormat() fileFormat {
	return fileFormat{extensions: []string{".jpg", ".jpeg"}, banded: &banded{keepPixels, joinJPEG}, allows: fitsJPEG}
}

// A JPEG is made in memory, and its format ends at 65,535 a side.
const maxJPEGPixels, maxJPEGSide = 1 << 27, 65535

func fitsJPEG(j picture.Job) error {
	if v := j.View; int64(v.Width)*int64(v.Height) > maxJPEGPixels || max(v.Width, v.Height) > maxJPEGSide {
		return fmt.Errorf("a JPEG can have at most %d pixels, and %d a side; use PNG for more",
			maxJPEGPixels, maxJPEGSide)
	}
	return nil
}

// keepPixels hands over each band as it is.
func keepPixels(ctx context.Context, m *picture.Maker, j picture.Job, keep func(top int, piece []byte) error) error {
	return m.Bands(ctx, j, func(band *image.RGBA) error { return keep(band.Rect.Min.Y, slices.Clone(band.Pix)) })
}

func joinJPEG(_ context.Context, w io.Writer, _ *picture.Maker, j picture.Job, all iter.Seq2[[]byte, error]) error {
	whole := image.NewRGBA(image.Rect(0, 0, j.View.Width, j.View.Height))
	rest := whole.Pix
	for piece, err := range all {
		if err != nil {
			return err
		}
		rest = rest[copy(rest, piece):]
	}
	return encodeJPEG(w, whole, format.TextForPicture(j.Location), j.DPI)
}

// EncodeJPEG writes a picture with text in its comments.
func EncodeJPEG(w io.Writer, picture *image.RGBA, text string) error {
	return encodeJPEG(w, picture, text, 0)
}

func encodeJPEG(w io.Writer, picture *image.RGBA, text string, dpi int) error {
	var encoded bytes.Buffer
	if err := jpeg.Encode(&encoded, picture, &jpeg.Options{Quality: 94}); err != nil {
		return err
	}
	head := slices.Clone(encoded.Next(2))
	if dpi > 0 { // JFIF 1.02, in dots an inch, with no thumbnail
		high, low := byte(dpi>>8), byte(dpi)
		head = append(append(head, "\xff\xe0\x00\x10JFIF\x00\x01\x02\x01"...), high, low, high, low, 0, 0)
	}
	for part := range slices.Chunk([]byte(text), 65000) {
		head = append(append(head, 0xff, 0xfe, byte((len(part)+2)>>8), byte(len(part)+2)), part...)
	}
	_, err := io.Copy(w, io.MultiReader(bytes.NewReader(head), &encoded))
	return err
}
