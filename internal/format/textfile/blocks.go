package textfile

import (
	"fmt"
	"strings"
	"unicode"
)

// maxBlocks is the most entries in one file.
const maxBlocks = 20_000

// Block is one `name { … }` entry, as Fractint and Ultra Fractal write them.
type Block struct {
	Name     Line
	Body     []Line
	Comments []Line // within it, without their semicolons
	Err      error  // set if it never closes; the other entries are still good
}

// Blocks splits a file into its entries.
func Blocks(text string) (blocks []Block, err error) {
	var before Line // text outside any entry, whose last line may be the next one's name
	open := false
	for _, line := range Lines(text, "") {
		code, comment, _ := strings.Cut(line.Text, ";")
		inEntry := open || strings.Contains(code, "{")
		for rest := strings.TrimSpace(code); rest != ""; {
			part, brace := rest, byte(0)
			if i := strings.IndexAny(rest, "{}"); i >= 0 {
				part, brace, rest = strings.TrimSpace(rest[:i]), rest[i], strings.TrimSpace(rest[i+1:])
			} else {
				rest = ""
			}
			switch last := len(blocks) - 1; {
			case brace == '{':
				if len(blocks) == maxBlocks {
					return nil, fmt.Errorf("the file has more than the limit of %d entries", maxBlocks)
				}
				if part != "" {
					before = Line{line.Number, part}
				}
				blocks = append(blocks, Block{Name: before, Err: before.Fault("this entry has no closing brace")})
				open, before = true, Line{Number: line.Number}
			case open:
				if part != "" {
					blocks[last].Body = append(blocks[last].Body, Line{line.Number, part})
				}
				if brace == '}' {
					open, blocks[last].Err = false, nil
				}
			default:
				before = Line{line.Number, part}
			}
		}
		if comment = Printable(comment); inEntry && comment != "" {
			last := &blocks[len(blocks)-1]
			last.Comments = append(last.Comments, Line{line.Number, comment})
		}
	}
	return blocks, nil
}

// Printable returns a text with single spaces, and nothing that a terminal could take for a command.
func Printable(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }), " ")
}

// Comment returns its comments as one line, or the start of that.
func (b Block) Comment() string {
	var all []string
	for _, line := range b.Comments {
		all = append(all, line.Text)
	}
	return Remark(all)
}

// Remark returns the lines of a comment as one, or the start of that.
func Remark(lines []string) string {
	const longest = 2000
	text := Printable(strings.Join(lines, " "))
	return strings.ToValidUTF8(text[:min(len(text), longest)], "")
}

// Setting is a key=value word.
type Setting struct {
	Key   string // in lower case
	Value Line
}

// maxSettings is far above the 400 stops of the largest gradient.
const maxSettings = 20_000

// Settings returns a block's words. A backslash at the end of a line joins the next to it, even inside a number.
func (b Block) Settings() (settings []Setting, err error) {
	var joined strings.Builder
	first := 0
	for i, line := range b.Body {
		if joined.Len() == 0 {
			first = line.Number
		}
		text, continues := strings.CutSuffix(line.Text, `\`)
		joined.WriteString(text)
		if continues && i+1 < len(b.Body) {
			continue
		}
		tight := strings.NewReplacer(" = ", "=", " =", "=", " / ", "/").Replace(joined.String())
		for _, word := range (Line{first, tight}).Fields(maxSettings + 1) {
			key, value, _ := strings.Cut(word.Text, "=")
			settings = append(settings, Setting{strings.ToLower(key), Line{first, value}})
		}
		joined.Reset()
		if len(settings) > maxSettings {
			return nil, b.Name.Fault(fmt.Sprintf("this entry has more than the limit of %d settings", maxSettings))
		}
	}
	return settings, b.Err
}
