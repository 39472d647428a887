package format

import (
	"image/color"
	"path/filepath"
	"slices"
	"strings"

	"cardioid/internal/format/textfile"
	"cardioid/internal/place"
	"cardioid/internal/script"
	"cardioid/palette"
)

type source struct {
	text, path string
	base       place.Location
	beside     *neighbors
	shelf      *shelf
}

// sourceAt returns that of a path, which may be empty, without its text.
func sourceAt(path string) source {
	return source{path: path, base: place.Home(), beside: neighborsOf(path), shelf: newShelf()}
}

// movedTo returns that of another path, which keeps what it can of this one's work.
func (s source) movedTo(path string) source {
	s.path = path
	if filepath.Dir(path) != s.beside.folder {
		s.beside = neighborsOf(path)
	}
	return s
}

const pastedName = "the pasted text"

func (s source) name() string {
	if s.path == "" {
		return pastedName
	}
	return filepath.Base(s.path)
}

type format struct {
	name string
	// sign is a pattern that such a text has, and none of those listed after it. It ignores case and spans lines.
	sign string
	read func(source) ([]Entry, error)
	// A format that Cardioid also writes has an extension.
	extension string
	write     func(place.Location) (string, error)
	// adapt, if set, returns the nearest location that the format holds, and warnings of what that has lost.
	adapt func(place.Location) (place.Location, []string)
}

// formats is tried in order. A new format is one more line here.
func formats() []format {
	const (
		comments = `\A(\s*[;#].*\n)*\s*`
		ownSign  = `^\s*program\s*=\s*["']cardioid["']|\A[^\[]*^\s*version\s*=\s*\d+\s*$[^\[]*^\s*re\s*=\s*["']`
		// Its Size may lie beyond the part of a text that is searched, but only after a long hexadecimal number.
		imaginaSign = `^\s*Formula:.*\s+Location:\s+Re:(.*\s+Im:.*\s+Size:|.*[a-df][\da-f]{100})`
		triple      = `\d+[ \t,]+\d+[ \t,]+\d+`
		number      = `[-−+.\d][^\s{},]*`
	)
	return []format{
		{name: "Cardioid journey", sign: `^\s*program\s*=\s*["']cardioid-journey["']`, read: readJourney},
		{name: "Cardioid", sign: ownSign, read: single(readOwn), extension: ".toml", write: writeOwn},
		{name: "Gnofract 4D", sign: `\A\s*gnofract4d parameter file`, read: single(readGnofract)},
		{name: "DeepDrill", sign: `^\s*\[\s*location\s*\][^\[]*^\s*(depth\s*=|(real|imag|zoom)\s*=\s*[-−+.\d])`, read: single(readDeepDrill)},
		{name: "Fraktaler 3", sign: `^\s*(program\s*=\s*["']fraktaler|location\.\w+\s*=|\[\s*location\s*\])`, read: single(readFraktaler), extension: ".f3.toml", write: writeFraktaler, adapt: adaptToFraktaler},
		{name: "GIMP gradient", sign: `\A\s*GIMP Gradient`, read: gradient(gimpGradient), extension: ".ggr", write: writeGGR},
		{name: "GIMP palette", sign: `\A\s*GIMP Palette`, read: gradient(gimpPalette)},
		{name: "Imagina", sign: imaginaSign, read: single(readImagina)},
		{name: "Kalles Fraktaler", sign: `^\s*(Re\s*:|IterDiv\s*:|Colors\s*:\s*\d+\s*,)`, read: readKalles, extension: ".kfr", write: writeKalles, adapt: adaptToKalles},
		{name: "XaoS", sign: comments + `\(\s*[a-z]`, read: readXaos},
		{name: "Fractint map", sign: comments + triple + `([ \t;].*)?\n(\s*;.*\n)*\s*\d`, read: gradient(fractintMap), extension: ".map", write: writeMap},
		{name: "Ultra Fractal parameters", sign: `\{\s*(;.*\s*)*::|^\s*(fractal|mapping):[^{}]*\b(magn|layers)=`, read: blocks(readUPR)},
		{name: "Ultra Fractal gradients", sign: `^\s*gradient:`, read: blocks(readUGR)},
		{name: "Fractint formulas", sign: `\{([^{}]*\n)?[^;\n{}]*\bpixel\b`, read: readFRM},
		{name: "Fractint parameters", sign: `^[^;\n]*\b(type|corners|center-mag|colors|maxiter)=`, read: readPars},
		{name: "Fractint L-systems", sign: `^[^;\n]*\baxiom\b`, read: blocks(drawing(readLSystem))},
		{name: "rust-fractal", sign: `^\s*(real|imag)\s*=\s*["']`, read: single(readRustFractal)},
		{name: "Fractint IFS", sign: `^[^;\n]*\{(\s*;.*\n)*\s*` + number + `([\s,]+` + number + `){2}`, read: blocks(drawing(readIFS))},
		{name: "External angle", sign: `\A\s*[\d.]`, read: readAngle},
		{name: "Coordinates", sign: `\d`, read: readCoordinates},
	}
}

// writtenAs returns the format that a file's name asks for. If there is none, it has no write.
func writtenAs(path string) (best format) {
	for _, f := range formats() {
		if len(f.extension) > len(best.extension) && strings.HasSuffix(strings.ToLower(path), f.extension) {
			best = f
		}
	}
	return best
}

// Writer returns the function that writes a location as the text that a file's name asks for, or nil.
func Writer(path string) func(place.Location) (string, error) { return writtenAs(path).write }

// Adapt returns the nearest location that such a text holds, and warnings of what that has lost.
// If the coloring is then another, its density is yet to be fitted to the view.
func Adapt(path string, l place.Location) (place.Location, []string) {
	if adapt := writtenAs(path).adapt; adapt != nil {
		return adapt(l)
	}
	return l, nil
}

// Extensions lists the endings that Writer knows.
func Extensions() (extensions []string) {
	for _, f := range formats() {
		if f.write != nil {
			extensions = append(extensions, f.extension)
		}
	}
	return extensions
}

// has reports whether the text has a sign. It looks at the two ends of the text, which bounds the time that a huge one takes.
func (s source) has(pattern string) bool {
	const end = 1 << 16
	sign := s.shelf.sign(pattern)
	if len(s.text) <= end {
		return sign.MatchString(s.text)
	}
	return sign.MatchString(s.text[:end]) || sign.MatchString("?"+s.text[len(s.text)-end:])
}

func single(read func(string, place.Location) (Reading, error)) func(source) ([]Entry, error) {
	return func(s source) ([]Entry, error) {
		r, err := read(s.text, s.base)
		return []Entry{{s.name(), r, err}}, nil
	}
}

func stem(name string) string { return strings.TrimSuffix(name, filepath.Ext(name)) }

func colorsOnly(s source, name string, colors []color.RGBA, err error) Entry {
	r := Reading{Location: s.base, HasColors: err == nil}
	r.Style.Gradient = palette.Gradient{Name: name, Colors: colors}
	return Entry{name, r, err}
}

func gradient(read func(string) ([]color.RGBA, error)) func(source) ([]Entry, error) {
	return func(s source) ([]Entry, error) {
		colors, err := read(s.text)
		return []Entry{colorsOnly(s, stem(s.name()), colors, err)}, err
	}
}

func blocks(read func(source, textfile.Block) Entry) func(source) ([]Entry, error) {
	return func(s source) (entries []Entry, err error) {
		all, err := textfile.Blocks(s.text)
		for _, block := range entriesAmong(all) {
			entries = append(entries, read(s, block))
		}
		return entries, err
	}
}

// entriesAmong leaves out the blocks that are comments or formulas.
func entriesAmong(all []textfile.Block) []textfile.Block {
	return slices.DeleteFunc(slices.Clone(all), func(b textfile.Block) bool {
		return b.Name.Text == "" || strings.EqualFold(b.Name.Text, "comment") || script.Is(b.Name.Text)
	})
}
