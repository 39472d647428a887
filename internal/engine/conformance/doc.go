// Package conformance holds only tests. They take each kind of formula through each method of the engine and each
// channel, with given, raised and automatic limits, and with new, reused and cached references. They do so in both
// planes and at each depth where the method changes, and hold the pixels to direct iteration in big floats.
package conformance
