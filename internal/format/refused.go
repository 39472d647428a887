package format

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
)

// The files of programs that we know of and do not read are refused by name, before any reader can mistake them.

const giveCoordinates = "give its center and zoom as coordinates"

func notRead(what, advice string) error {
	return fmt.Errorf("it is %s, which Cardioid does not read; %s", what, advice)
}

// refusal returns the error for such a text, or nil. Each sign is as a format's.
func (s source) refusal() error {
	const notFlat = "it draws only escape-time fractals of the plane"
	for _, other := range []struct{ sign, what, advice string }{
		{`(\A|^\s*)-c[-+]?[\d.][^,\s]*,[-+]?[\d.][^,\s]*,`, "a place of ManpWIN's", giveCoordinates},
		{`^s=[\d.].*\s+r=[-\d.].*\s+i=[-\d.]`, "a place of SuperFractalThing's", giveCoordinates},
		{`^position\.(re|im|magnification)\s*=`, "a place of Mandel Machine's", giveCoordinates},
		{`^mdz fileformat`, "a place of MDZ's", giveCoordinates},
		{`\A\s*# Mandelbulber settings`, "a file of Mandelbulber's", notFlat},
		{`^\s*Mandelbulb3Dv\d+\{`, "a file of Mandelbulb 3D's", notFlat},
		{`^\s*<flame[s\s>]`, "a flame of Apophysis or flam3", notFlat},
	} {
		if s.has(other.sign) {
			return notRead(other.what, other.advice)
		}
	}
	return nil
}

// refuseBinary returns the error for a file that starts as one of theirs does, or nil.
func refuseBinary(r *bufio.Reader) error {
	head, _ := r.Peek(100) // an error shows again at the next read
	switch start := string(head); {
	case strings.HasPrefix(start, "\xffIMPV"):
		return notRead("a binary file of Imagina's", "save it from there as .imt or .kfr")
	case strings.HasPrefix(start, "KFB") && strings.Contains(start, "\x00"):
		return notRead("a map of counts of Kalles Fraktaler's", "open the .kfr or the picture that was saved with it")
	case strings.HasPrefix(start, "\xac\xed") && strings.Contains(start, "fractalzoomer"):
		return notRead("a file of Fractal Zoomer's", giveCoordinates)
	}
	return nil
}

// refuseGIF looks for the block in which Fractint keeps its settings, which follows the pixels.
func refuseGIF(r io.Reader) error {
	const searched = 64 << 20
	data, err := io.ReadAll(io.LimitReader(r, searched))
	if bytes.Contains(data, []byte("\x0bfractint001")) {
		return notRead("a GIF of Fractint's", "load it there, and press B to save it as a .par")
	}
	return errors.Join(err, errNoLocation)
}
