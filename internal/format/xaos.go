package format

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"cardioid/internal/format/textfile"
	"cardioid/internal/format/typed"
	"cardioid/render"
)

const maxXaosWords = 200_000

// xaosCommands returns the last arguments given to each command since the last (initstate).
func xaosCommands(text string) (map[string][]textfile.Line, error) {
	commands := map[string][]textfile.Line{}
	var words []textfile.Line
	var opened textfile.Line
	line, count := 1, 0
	for rest := text; rest != ""; {
		here, length := textfile.Line{Number: line, Text: rest}, 1
		switch rest[0] {
		case ' ', '\t', '\n', '\f':
		case ';':
			length = strings.IndexByte(rest, '\n')
		case '(':
			if opened.Number != 0 {
				return nil, opened.Fault("this command has no closing parenthesis")
			}
			opened, words = here, nil
		case ')':
			if len(words) == 0 {
				return nil, here.Fault("this parenthesis closes no command")
			}
			name := strings.ToLower(words[0].Text)
			if name == "initstate" {
				clear(commands)
			}
			commands[name], opened, words = words, textfile.Line{}, nil
		default:
			length = xaosWordLength(rest)
			if length < 0 {
				length = len(rest)
			}
			if opened.Number == 0 {
				return nil, here.Fault("expected a command in parentheses")
			}
			if words, count = append(words, textfile.Line{Number: line, Text: rest[:length]}), count+1; count > maxXaosWords {
				return nil, fmt.Errorf("the file has more than the limit of %d words", maxXaosWords)
			}
		}
		if length < 0 {
			break
		}
		line, rest = line+strings.Count(rest[:length], "\n"), rest[length:]
	}
	if opened.Number != 0 {
		return nil, opened.Fault("this command has no closing parenthesis")
	}
	return commands, nil
}

func xaosWordLength(text string) int {
	if text[0] != '"' {
		return strings.IndexAny(text, " \t\n\f();")
	}
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '"':
			return i + 1
		}
	}
	return -1
}

// xaosFile keeps the first error met in reading its commands.
type xaosFile struct {
	Reading
	commands map[string][]textfile.Line
	err      error
}

// words returns a command's arguments, or the defaults if it is absent.
func (x *xaosFile) words(name, defaults string) []textfile.Line {
	fallback := textfile.Line{Text: defaults}.Fields(4)
	words, ok := x.commands[name]
	if !ok {
		return fallback
	}
	if len(words)-1 != len(fallback) {
		x.err = cmp.Or(x.err, words[0].Fault(fmt.Sprintf("this command takes %d values", len(fallback))))
		return fallback
	}
	return words[1:]
}

func (x *xaosFile) numbers(name, defaults string) (numbers []render.Decimal) {
	for _, word := range x.words(name, defaults) {
		n, err := word.Decimal()
		numbers, x.err = append(numbers, n), cmp.Or(x.err, err)
	}
	return numbers
}

// readXaos reads a XaoS position.
func readXaos(s source) ([]Entry, error) {
	commands, err := xaosCommands(s.text)
	x := &xaosFile{Reading: foreign(s.base, 1000), commands: commands}
	if err == nil {
		err = x.read(s.shelf.xaosTypes())
	}
	x.Comment = xaosComment(s.text)
	return []Entry{{s.name(), x.Reading, err}}, nil
}

// xaosComment returns the lines of a file that are comments, but for the two that XaoS writes in every one.
func xaosComment(text string) string {
	var comments []string
	for _, line := range textfile.Lines(text, "") {
		isUsual := strings.Contains(line.Text, "automatically generated") || strings.Contains(line.Text, "realtime interactive") || strings.Contains(line.Text, "Use xaos -load")
		if strings.HasPrefix(line.Text, ";") && !isUsual {
			comments = append(comments, strings.TrimLeft(line.Text, ";"))
		}
	}
	return textfile.Remark(comments)
}

func (x *xaosFile) read(types map[string]builtIn) (err error) {
	r, commands := &x.Reading, x.commands
	if err := x.readFormula(types); err != nil {
		return cmp.Or(x.err, err)
	}
	view := x.numbers("view", "-0.75 0 2.5 2.5")
	r.Iterations, err = x.words("maxiter", "1000")[0].Whole(1, render.MaxIterations)
	if r.View.Formula.Scripted() { // which takes a step less than its limit
		r.Iterations = min(r.Iterations+1, render.MaxIterations)
	}
	r.View.Center = render.Point{Re: view[0], Im: view[1]}
	r.View.Mirrored, r.View.Rotation = true, 0-x.numbers("angle", "0")[0].Float()
	if err = cmp.Or(x.err, err); err != nil {
		return err
	}
	if view[2].Sign() <= 0 || view[3].Sign() <= 0 {
		return commands["view"][0].Fault("the width and height must be above 0")
	}
	// XaoS fits the rectangle into a window that is usually 4:3.
	height := view[3].Wide()
	if byWidth := view[2].Wide().Times(0.75); byWidth.Log2() > height.Log2() {
		height = byWidth
	}
	if r.View.Zoom, err = typed.ZoomOfHeight(height); err != nil {
		return commands["view"][0].Wrap(err)
	}
	r.warnOfColoring(slices.DeleteFunc([]string{"defaultpalette", "palette", "incoloring", "outcoloring", "filter"}, func(name string) bool {
		isReproduced := name == "incoloring" && r.HasColors && commands[name][1].Text != "10"
		return isReproduced || len(commands[name]) < 2 || commands[name][1].Text == "0" && name != "defaultpalette"
	}))
	values := map[string]textfile.Line{}
	for name, words := range commands {
		values[name] = words[len(words)-1]
	}
	bailout := "bailout=4"
	if r.View.Formula.Scripted() {
		bailout = "bailout"
	}
	r.warnOfUnused(values, "initstate formula plane julia juliaseed perturbation view maxiter angle defaultpalette "+
		"palette shiftpalette incoloring outcoloring intcoloring outtcoloring filter "+bailout+" usrform usrforminit range periodicity "+
		"fastjulia fastmode fastrotate maxstep speedup letterspersec cycling* text* color usleep wait clearscreen")
	return nil
}
