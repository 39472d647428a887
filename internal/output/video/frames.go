package video

import (
	"image"

	"cardioid/internal/output/export"
	"cardioid/internal/output/pieces"
)

// These give a frame's name, and match any.
const framePattern, anyFrame = "frame-%06d.png", "frame-*.png"

// framesIn describes the folder of its frames, each of which is a PNG of its size.
func (v Video) framesIn(folder string) pieces.Folder {
	isWhole := func(frame []byte) bool { return export.IsWholePNG(frame, image.Pt(v.View.Width, v.View.Height)) }
	return pieces.Folder{Path: folder, Manifest: manifestName, Pattern: framePattern, Count: v.Frames(), IsWhole: isWhole}
}
