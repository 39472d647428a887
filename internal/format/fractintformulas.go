package format

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"cardioid/internal/format/textfile"
	"cardioid/internal/number/exact"
	"cardioid/internal/script"
)

// This file finds Fractint's formulas, in a .frm file or among the entries of a .par.

// formulaBlocks has some by their names in lower case.
type formulaBlocks map[string]textfile.Block

func isFRM(path string) bool { return strings.EqualFold(filepath.Ext(path), ".frm") }

// formulasAmong returns the formulas of a file, the first of each name. Unless all its entries are such, they have a prefix.
func formulasAmong(blocks []textfile.Block, allAre bool) formulaBlocks {
	formulas := formulaBlocks{}
	for _, b := range slices.Backward(blocks) {
		if allAre || script.Is(b.Name.Text) {
			formulas[strings.ToLower(script.NameIn(b.Name.Text))] = b
		}
	}
	return formulas
}

// scriptOf returns a formula as its author wrote it, with its comments.
func scriptOf(b textfile.Block) (script.Source, error) {
	parts := slices.Clone(b.Body)
	for _, comment := range b.Comments {
		parts = append(parts, textfile.Line{Number: comment.Number, Text: "; " + comment.Text})
	}
	slices.SortStableFunc(parts, func(a, b textfile.Line) int { return cmp.Compare(a.Number, b.Number) })
	var body strings.Builder
	for i, part := range parts {
		if i > 0 && part.Number == parts[i-1].Number {
			body.WriteString(" ")
		} else {
			body.WriteString("\n")
		}
		body.WriteString(part.Text)
	}
	return script.Source{Name: script.NameIn(b.Name.Text), Body: strings.TrimSpace(body.String())}, b.Err
}

// findFormula looks in the file that an entry names, in the entry's own file, and then in the others beside that.
// It returns the name of the file if that is one of those others.
func (s source) findFormula(name, file string, own formulaBlocks) (b textfile.Block, from string, err error) {
	key := strings.ToLower(script.NameIn(name))
	if filepath.Ext(file) == "" {
		file += ".frm"
	}
	if b, ok := s.beside.formulasIn(file)[key]; ok {
		return b, "", nil
	}
	if b, ok := own[key]; ok {
		return b, "", nil
	}
	for _, other := range s.beside.formulaFiles() {
		if b, ok := s.beside.formulasIn(other)[key]; ok {
			return b, other, nil
		}
	}
	if file == ".frm" {
		file = "a .frm file that has it"
	}
	return b, "", fmt.Errorf("its formula %s is not in it; put %s beside it", exact.Quote(name), file)
}

// formulaFiles lists the neighbors that may have formulas, the .frm files first.
func (n *neighbors) formulaFiles() []string {
	const most = 500
	var frms, pars []string
	for _, name := range slices.Sorted(maps.Values(n.list())) {
		if isFRM(name) {
			frms = append(frms, name)
		} else if strings.EqualFold(filepath.Ext(name), ".par") {
			pars = append(pars, name)
		}
	}
	all := slices.Concat(frms, pars)
	return all[:min(len(all), most)]
}

// formulasIn returns those of a neighbor. One that cannot be read has none.
func (n *neighbors) formulasIn(name string) formulaBlocks {
	key := strings.ToLower(name)
	if _, known := n.formulas[key]; !known {
		text, _ := n.read(name)
		blocks, _ := textfile.Blocks(text)
		n.formulas[key] = formulasAmong(blocks, isFRM(name))
	}
	return n.formulas[key]
}

// readFRM opens each formula of a file as Fractint would with no settings. It leaves a .par to that format's reader.
func readFRM(s source) (entries []Entry, err error) {
	if !isFRM(s.path) && s.has(`^[^;\n]*\b(reset=\d|center-mag=|corners=|formulaname=|initorbit=)`) {
		return nil, nil
	}
	blocks, err := textfile.Blocks(s.text)
	for _, b := range blocks {
		if name := script.NameIn(b.Name.Text); name != "" && !strings.EqualFold(name, "comment") {
			r, err := readFormulaAlone(b, s)
			entries = append(entries, Entry{name, r, err})
		}
	}
	return entries, err
}

func readFormulaAlone(b textfile.Block, s source) (Reading, error) {
	r := foreign(s.base, fractintLimit)
	r.Comment = b.Comment()
	source, err := scriptOf(b)
	if err == nil {
		err = b.Name.Wrap(r.setScript(source))
	}
	r.View = r.Whole()
	return r, err
}
