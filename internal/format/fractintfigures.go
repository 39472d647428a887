package format

import (
	"errors"
	"strings"

	"cardioid/internal/figure"
	"cardioid/internal/format/textfile"
	"cardioid/internal/number/exact"
)

// readLSystem reads one entry of a Fractint .l file, at a depth of some thousands of pieces.
func readLSystem(block textfile.Block) (f figure.Figure, err error) {
	f = figure.Figure{Name: block.Name.Text}
	for _, line := range block.Body {
		text := exact.PlainMinus(line.Text)
		keyword := strings.ToLower(text[:min(5, len(text))])
		rest := textfile.Line{Number: line.Number, Text: strings.TrimLeft(text[min(5, len(text)):], " \t=")}
		var divisions int64
		switch keyword {
		case "angle":
			divisions, err = rest.Whole(0, 1e6)
			f.Divisions = int(divisions)
		case "axiom":
			f.Axiom = rest.Text
		default:
			f.Rules = append(f.Rules, text)
			err = line.Wrap(figure.Figure{Axiom: "F", Rules: []string{text}}.Validate())
		}
		if err != nil {
			return f, err
		}
	}
	if block.Err != nil {
		return f, block.Err
	}
	if f, err = f.AtTypicalDepth(); err != nil {
		return f, block.Name.Wrap(err)
	}
	if f.Divisions == 0 && strings.ContainsAny(f.Axiom+strings.Join(f.Rules, ""), "+-") {
		return f, block.Name.Fault("this entry turns, but has no Angle")
	}
	return f, nil
}

// readIFS reads one entry of a Fractint .ifs file.
func readIFS(block textfile.Block) (figure.Figure, error) {
	f := figure.Figure{Name: block.Name.Text, Depth: 22}
	if strings.Contains(strings.ToLower(f.Name), "(3d)") {
		return f, block.Name.Wrap(errors.New("this is a 3D system, and only 2D ones are drawn"))
	}
	var words []textfile.Line
	for _, line := range block.Body {
		line.Text = strings.ReplaceAll(line.Text, ", ", " ")
		words = append(words, line.Fields(max(0, 7*figure.MaxMaps+7-len(words)))...)
	}
	numbers, err := textfile.Floats(words)
	if err = errors.Join(err, block.Err); err != nil {
		return f, err
	}
	if len(numbers) == 0 || len(numbers)%7 != 0 {
		return f, block.Name.Fault("the numbers of this entry do not come in rows of seven")
	}
	for ; len(numbers) > 0; numbers = numbers[7:] {
		f.Maps = append(f.Maps, [7]float64(numbers))
	}
	return f, block.Name.Wrap(f.Validate())
}

func drawing(read func(textfile.Block) (figure.Figure, error)) func(source, textfile.Block) Entry {
	return func(s source, block textfile.Block) Entry {
		f, err := read(block)
		r := Reading{Location: s.base, HasView: true}
		r.Figure = &f
		r.View = r.Whole()
		return Entry{f.Name, r, err}
	}
}
