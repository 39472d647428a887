// Package conformance holds only tests. They take each kind of formula through every feature of the engine, in both
// planes and at each depth where the method changes, and hold the pixels to direct iteration in big floats.
package conformance
