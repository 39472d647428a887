package format

import (
	"bufio"

	"cardioid/internal/format/exr"
)

// The attributes of an OpenEXR file that carry a location.
const ownCarrier, fraktalerCarrier, kallesCarrier = "Cardioid", "Fraktaler3", "KallesFraktaler2+"

func readEXRHeader(r *bufio.Reader) (exr.Header, error) {
	return exr.ReadHeader(r, ownCarrier, fraktalerCarrier, kallesCarrier, "Iterations", "IterationsBias")
}

// carrierIn returns the attribute with a header's location: ours, or else another explorer's. It is "" if there is none.
func carrierIn(h exr.Header) (name, text string) {
	for _, name := range []string{ownCarrier, fraktalerCarrier, kallesCarrier} {
		if text, ok := h.Text(name); ok {
			return name, text
		}
	}
	return "", ""
}

// exrText returns that location. It reads no pixel.
func exrText(r *bufio.Reader) ([]byte, error) {
	h, err := readEXRHeader(r)
	carrier, text := carrierIn(h)
	if err == nil && carrier == "" {
		err = errNoLocation
	}
	return []byte(text), err
}
