package main

import (
	"fmt"
	"math"
	"strings"
)

// twinFormats has each operation in Go. A conversion keeps the compiler from fusing a product with a sum.
func twinFormats() map[string]string {
	return map[string]string{
		"ADD": "%s + %s", "SUB": "%s - %s", "MUL": "float64(%s * %s)", "DIV": "%s / %s",
		"MAX": "chosen(%[1]s, %[2]s, %[2]s, %[1]s)", "MIN": "chosen(%[1]s, %[2]s, %[1]s, %[2]s)",
		"AND":  "math.Float64frombits(math.Float64bits(%s) & math.Float64bits(%s))",
		"XOR":  "math.Float64frombits(math.Float64bits(%s) ^ math.Float64bits(%s))",
		"root": "math.Sqrt(%s)", "fused": "fused(%s, %s, %s)", "less": "fused(-%s, %s, %s)",
		"choose": "chosen(%s, %s, %s, %s)",
	}
}

// twins returns the Go file with the portable twin of each lanewise routine.
func twins() string {
	var functions, set strings.Builder
	for _, r := range lanewiseRoutines() {
		name := r.routine().function("Portable")
		fmt.Fprintf(&set, "\tset.%s = %s\n", r.name, name)
		fmt.Fprintf(&functions, "\nfunc %s(b *%s) {\n\tfor i := range b.Bytes / 8 {\n", name, r.batchType)
		for i, o := range r.described().operations {
			fmt.Fprintf(&functions, "\t\t%s\n", statement(i, o))
		}
		functions.WriteString("\t}\n}\n")
	}
	const head = "package kernel\n\nimport \"math\"\n\n" +
		"// PortableLanewise returns the twins.\nfunc PortableLanewise() (set Lanewise) {\n"
	return head + set.String() + "\treturn set\n}\n" + functions.String()
}

func statement(i int, o operation) string {
	expression := twinFormats()[o.name]
	switch x := math.Float64frombits(o.bits); o.name {
	case "store":
		return fmt.Sprintf("b.%s[i] = v%d", o.field, o.sources[0])
	case "load":
		expression = fmt.Sprintf("b.%s[i]", o.field)
	case "widen":
		expression = fmt.Sprintf("float64(b.%s[i])", o.field)
	case "integer":
		expression = fmt.Sprintf("math.Float64frombits(uint64(b.%s[i]))", o.field)
	case "shared":
		expression = fmt.Sprintf("b.%s[0]", o.field)
	case "shift":
		expression = fmt.Sprintf("math.Float64frombits(math.Float64bits(v%d) >> %d)", o.sources[0], o.bits)
	case "constant":
		expression = fmt.Sprintf("float64(%v)", x)
		if isMask := !(math.Abs(x) > 0x1p-1022) && o.bits != 0; isMask {
			expression = fmt.Sprintf("math.Float64frombits(%#x)", o.bits)
		}
	default:
		var names []any
		for _, source := range o.sources {
			names = append(names, fmt.Sprint("v", source))
		}
		expression = fmt.Sprintf(expression, names...)
	}
	return fmt.Sprintf("v%d := %s", i, expression)
}
