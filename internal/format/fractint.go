package format

import (
	"cmp"
	"slices"
	"strings"

	"cardioid/internal/format/textfile"
	"cardioid/render"
)

// fractintKeys are those that are used, or that cannot change the picture. See warnOfUnused.
const fractintKeys = "reset type params corners center-mag aspectdrift maxiter invert 3d colors map inside outside " +
	"bailout bailoutest logmap logmode decomp potential biomorph distest ranges truecolor " +
	"formulaname formulafile function float passes periodicity bfdigits mathtolerance rseed proximity " +
	"video sound hertz volume cyclerange cyclelimit savename savetime overwrite batch comment maxlinelength " +
	"recordcolors textcolors showdot showorbit orbitdelay finattract=0 symmetry viewwindows fillcolor"

// fractintLimit is its usual one.
const fractintLimit = 150

// parEntry is one of a .par file, while it is read.
type parEntry struct {
	Reading
	source
	values   map[string]textfile.Line
	formulas formulaBlocks // of its file
	typeName string
	kind     builtIn // zero for a formula
}

// readPars reads a .par file. Its formulas are no entries.
func readPars(s source) (entries []Entry, err error) {
	all, err := textfile.Blocks(s.text)
	formulas := formulasAmong(all, false)
	for _, block := range entriesAmong(all) {
		e := parEntry{Reading: foreign(s.base, fractintLimit), source: s, formulas: formulas}
		e.Comment = block.Comment()
		err := e.read(block)
		entries = append(entries, Entry{block.Name.Text, e.Reading, err})
	}
	return entries, err
}

// word returns a setting in lower case.
func (e *parEntry) word(key string) string { return strings.ToLower(e.values[key].Text) }

// isOn reports whether a setting is there, and does not begin with 0 or no.
func (e *parEntry) isOn(key string) bool {
	first, _, _ := strings.Cut(e.word(key), "/")
	return strings.Trim(first, "0.") != "" && first != "no" && first != "n"
}

func (e *parEntry) read(block textfile.Block) error {
	settings, err := block.Settings()
	e.values = map[string]textfile.Line{}
	for _, s := range settings {
		e.values[s.Key] = s.Value
	}
	if err = cmp.Or(err, e.chooseType()); err != nil {
		return err
	}
	has := func(key string) bool { _, ok := e.values[key]; return ok }
	e.HasView = slices.ContainsFunc([]string{"type", "corners", "center-mag", "reset", "3d", "params", "formulaname"}, has)
	if !e.HasView && !has("colors") {
		return block.Name.Fault("this entry has neither a view nor colors")
	}
	if err = e.readGradient(); err != nil {
		return err
	}
	if e.HasView {
		if has("maxiter") {
			e.Iterations, err = e.values["maxiter"].Whole(1, render.MaxIterations)
		}
		if err = cmp.Or(err, e.readView()); err == nil {
			err = e.readFormula()
		}
		e.warnOfUnused(e.values, fractintKeys)
	}
	e.warnOfColoring(e.readColoring())
	return err
}

// slashed reads the numbers of a value such as 1/2/3. One that is left out is 0.
func slashed(value textfile.Line) (numbers []render.Decimal, err error) {
	for _, part := range strings.SplitN(value.Text, "/", 16) {
		var n render.Decimal
		if part != "" {
			n, err = textfile.Line{Number: value.Number, Text: part}.Decimal()
		}
		numbers = append(numbers, n)
		if err != nil {
			return nil, err
		}
	}
	return numbers, nil
}
