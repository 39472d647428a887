// Package picture turns a location into finished pixels: colored, antialiased and overlaid.
//
// # Terms
//
// A sample is what is known of one point within a pixel, such as its escape count and the slope of the counts
// around it. A tone is a sample's position on the gradient, with its shading. A color is a tone looked up in the
// gradient. So a new gradient needs only new colors, another coloring needs new tones, and neither needs iterating.
//
// A pass takes one sample in each of some pixels, all at the same offset from the pixel's middle, which is called
// its jitter. A pixel is rough if one sample may misrepresent it: its color bends or steps between its neighbors,
// or the boundary of the set may be near.
//
// A [SampleBuffer] holds the passes of one picture. To accumulate is to add passes to it. To resolve is to
// average each pixel's samples into its final color.
//
// # Method
//
// This is adaptive supersampling. With n samples along each side of a pixel:
//
//  1. Render the first pass, of every pixel, and give it to [SampleBuffer.SetFirstPass], or tile by tile (tiles.go).
//  2. Choose the rough pixels, with [SampleBuffer.FindRough] and [SampleBuffer.SetRough].
//  3. [SampleBuffer.Accumulate] renders the other n² − 1 passes, of the rough pixels alone.
//  4. [SampleBuffer.Resolve] averages them.
//
// The average is of linear light, not of sRGB values, which would dim thin bright filaments. A pixel with one
// white and three black samples gives a quarter of white's light, and that is the sRGB value 137, not 64.
//
// [Maker.Bands] takes these steps for one band of rows at a time, so that a poster of any height fits in memory.
// The window takes them for its whole picture, and keeps each pass's counts. From those it can recolor the picture,
// and the next picture can inherit the samples that it has in common with this one. Counts are kept rather than
// samples, since a sample's slope depends on the view's height, and on whether it lies at an edge.
package picture
