package document

import (
	"errors"
	"image/color"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"cardioid/internal/figure"
	"cardioid/internal/gradientfile"
	"cardioid/internal/location"
	"cardioid/internal/textfile"
	"cardioid/internal/typed"
	"cardioid/palette"
)

type source struct {
	text, path string
	base       location.Location
}

func (s source) name() string {
	if s.path == "" {
		return "the pasted text"
	}
	return filepath.Base(s.path)
}

type format struct {
	name string
	// sign is a pattern that such a text has, and none of those listed after it. It ignores case and spans lines.
	sign string
	read func(source) ([]Entry, error)
}

// formats is tried in order. A new format is one more line here.
func formats() []format {
	const comments = `\A(\s*[;#].*\n)*\s*`
	return []format{
		{"Cardioid", `^\s*program\s*=\s*["']cardioid["']`, single(location.ReadOwn)},
		{"Gnofract 4D", `\A\s*gnofract4d parameter file`, single(location.ReadGnofract)},
		{"DeepDrill", `^\s*\[\s*location\s*\][^\[]*^\s*(real|imag|zoom|depth)\s*=\s*[-−+.\d]`, single(location.ReadDeepDrill)},
		{"Fraktaler 3", `^\s*(program\s*=\s*["']fraktaler|location\.\w+\s*=|\[\s*location\s*\])`, single(location.ReadFraktaler)},
		{"GIMP gradient", `\A\s*GIMP Gradient`, gradient(gradientfile.GGR)},
		{"GIMP palette", `\A\s*GIMP Palette`, gradient(gradientfile.GPL)},
		{"Kalles Fraktaler", `^\s*(Re\s*:|IterDiv\s*:|Colors\s*:\s*\d+\s*,)`, readKalles},
		{"XaoS", comments + `\(\s*[a-z]`, single(location.ReadXaos)},
		{"Fractint map", comments + `\d+[ \t,]+\d+[ \t,]+\d{1,3}(\s|$|[^\de.^x×*])`, gradient(gradientfile.Map)},
		{"Ultra Fractal parameters", `\{\s*(;.*\s*)*::|^\s*(fractal|mapping):[^{}]*\b(magn|layers)=`, blocks(readUPR)},
		{"Ultra Fractal gradients", `^\s*gradient:`, blocks(readUGR)},
		{"Fractint parameters", `^[^;\n]*\b(type|corners|center-mag|colors|maxiter)=`, blocks(readPar)},
		{"Fractint L-systems", `^[^;\n]*\baxiom\b`, blocks(drawing(figure.ReadLSystem))},
		{"rust-fractal", `^\s*(real|imag)\s*=\s*["']`, single(location.ReadRustFractal)},
		{"Fractint IFS", `^[^;\n]*\{(\s*;.*\n)*\s*[-−+.\d]`, blocks(drawing(figure.ReadIFS))},
		{"Coordinates", `\d`, readCoordinates},
	}
}

// matches looks at the two ends of the text, which bounds the time that a huge one takes.
func (f format) matches(s source) bool {
	const end = 1 << 16
	sign := regexp.MustCompile("(?im)" + f.sign)
	if len(s.text) <= end {
		return sign.MatchString(s.text)
	}
	return sign.MatchString(s.text[:end]) || sign.MatchString("?"+s.text[len(s.text)-end:])
}

func single(read func(string, location.Location) (location.Reading, error)) func(source) ([]Entry, error) {
	return func(s source) ([]Entry, error) {
		r, err := read(s.text, s.base)
		return []Entry{{s.name(), r, err}}, nil
	}
}

// readKalles lets the name decide one thing that the content cannot: a palette is saved with a whole location.
func readKalles(s source) ([]Entry, error) {
	r, err := location.ReadKalles(s.text, s.base)
	if strings.EqualFold(filepath.Ext(s.path), ".kfp") && r.HasColors {
		return []Entry{colorsOnly(s, stem(s.name()), r.Style.Gradient.Colors, nil)}, nil
	}
	return []Entry{{s.name(), r, err}}, nil
}

// readCoordinates finds no entry in a text that has none, which is then in no format at all.
func readCoordinates(s source) ([]Entry, error) {
	r, err := location.ReadCoordinates(s.text, s.base)
	if errors.Is(err, typed.ErrNoPlace) {
		return nil, nil
	}
	return []Entry{{s.name(), r, err}}, nil
}

func stem(name string) string { return strings.TrimSuffix(name, filepath.Ext(name)) }

func colorsOnly(s source, name string, colors []color.RGBA, err error) Entry {
	r := location.Reading{Location: s.base, HasColors: err == nil}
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
		for _, block := range all {
			name := strings.ToLower(block.Name.Text)
			if name != "" && name != "comment" && !strings.HasPrefix(name, "frm:") {
				entries = append(entries, read(s, block))
			}
		}
		return entries, err
	}
}

func readUGR(s source, block textfile.Block) Entry {
	colors, err := gradientfile.UGR(block)
	return colorsOnly(s, block.Name.Text, colors, err)
}

// readUPR keeps the colors of an entry that it refuses.
func readUPR(s source, block textfile.Block) Entry {
	e := readUGR(s, block)
	e.Err = block.Name.Wrap(errors.New("this is a location of Ultra Fractal's, which Cardioid does not read; give its center with --re and --im, or take its colors with --gradient"))
	return e
}

func readPar(s source, block textfile.Block) Entry {
	r, err := location.ReadFractint(block, s.base, s.readMapBeside)
	return Entry{block.Name.Text, r, err}
}

// readMapBeside never leaves the file's own folder, whatever the name says.
func (s source) readMapBeside(name string) ([]color.RGBA, error) {
	name = stem(name[strings.LastIndexAny(name, `/\:`)+1:]) + ".map"
	for _, spelling := range []string{name, strings.ToLower(name), strings.ToUpper(name)} {
		path := filepath.Join(filepath.Dir(s.path), spelling)
		if info, err := os.Stat(path); s.path == "" || err != nil || !info.Mode().IsRegular() || info.Size() > 1<<16 {
			continue
		}
		data, readErr := os.ReadFile(path)
		text, err := textfile.Decode(data)
		if err = errors.Join(readErr, err); err != nil {
			return nil, err
		}
		return gradientfile.Map(text)
	}
	return nil, os.ErrNotExist
}

func drawing(read func(textfile.Block) (figure.Figure, error)) func(source, textfile.Block) Entry {
	return func(s source, block textfile.Block) Entry {
		f, err := read(block)
		r := location.Reading{Location: s.base, HasView: true}
		r.Figure, r.View = &f, figure.Home(r.View.Width, r.View.Height)
		return Entry{f.Name, r, err}
	}
}
