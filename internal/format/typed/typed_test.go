package typed

import (
	"slices"
	"strings"
	"testing"
)

func TestPlacesAsPeoplePasteThem(t *testing.T) {
	for _, text := range []string{
		"-0.7512 0.125 5e20", "(−0.7512, 0.125), 5×10²⁰", "-0.7512+0.125i @ 5 x 10^20", "-0.7512 + i*0.125 at zoom 5*10**20", "-0.7512\n0.125\n5E+20x",
		"Thanks for watching!\n\nLocation:\nReal: -0.7512\nImag: 0.125\nMagnification: 5e20\nMusic: x",
		"Re: -0.75\n12\nIm: 0.1\\\n25i\nZoom: 5e20\n2024",
		"Re: -0.7512 Im: 0.125 Zoom: 5e20", "Re = -0.751 2, Im = +0.125 i, zoom = 500,000,000,000,000,000,000.",
		"Re: your question\n\n> **Real part:** `-0.7512`\n> **Imaginary part:** `0.125`\n> **Zoom level:** 5e20 (two hours)",
		"Deep zoom 2\nRe(c) = - 0.7512\nIm(c) = 0.125\nZoom depth: 5.0E20\nEscape radius: 2\nSize: 1920x1080",
		"x=-0.7512&y=0.125&zoom=5e20", "Re:\n-0.7512\n\nIm:\n0.125\n\nDepth: 5e20", "Center: -0.7512 + 0.125i, radius 4e-21",
		"c = -7.512e-1 + 1.25e-1i with a zoom of 5 × 10^{20} or so", `{"re": "-0.7512", "im": "0.125", "zoom": 5e20}`,
		"Center X: -0.7512\nCenter Y: 0.125\nZoom: 5e20 🎉\n# Zoom: 1",
	} {
		p, err := ReadPlace(text)
		if err != nil || p.Center.Re.String() != "-0.7512" || p.Center.Im.String() != "0.125" || p.Zoom == nil || p.Zoom.String() != "5e20" || p.Iterations != 0 {
			t.Errorf("%q gives %v at %v, %v", text, p.Center, p.Zoom, err)
		}
	}
	if p, err := ReadPlace("Julia set for c = -0.8+0.156i\nMax iterations: 1.5 million\nRotation: 30°"); err != nil ||
		p.Julia == nil || p.Julia.Float() != -0.8+0.156i || p.Iterations != 1_500_000 || *p.Rotation != 30 {
		t.Errorf("got %+v, %v", p, err)
	}
}

func TestAmbiguityIsRefusedByItsCause(t *testing.T) {
	const at = "Re: -0.75\nIm: 0.1\n"
	for text, cause := range map[string]string{
		"-0,75":                        "comma",
		"-0,75 0,1":                    "comma",
		"-0.7436\n438870\n0.1318":      "more digits",
		"Re: -0,75 Im: 0,1":            "comma",
		"Re: -0.7436…887\nIm: 0":       "cut short",
		"Re: -0.7436...\nIm: 0":        "cut short",
		"Re: 1\nZoom: 2":               "Im, is missing",
		at + "Iterations: 50.000":      `line 3: "50.000" is ambiguous`,
		at + "Zoom: 1,500":             "ambiguous",
		at + "Zoom: 2 quadrillion":     "line 3",
		at + "Zoom: 10 to the 50":      "line 3",
		at + "Size: 1e-10":             "a width, a height or a radius",
		at + "Depth: 5000":             "a zoom or an iteration limit",
		at + "Zoom: 2\nRe: 0\nIm: 1\n": "line 4: this contradicts line 1",
		"a shopping list":              "expected a real part",
	} {
		if _, err := ReadPlace(text); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q: got %v, want %q", text, err, cause)
		}
	}
}

func TestNumbers(t *testing.T) {
	for text, want := range map[string]string{"10^50": "1e50", "5x10^20": "5e20", "2^10": "1024", "10^2.5": "316.227766016838", "50.000": "50", "1 000 000x": "1e6"} {
		if z, err := Zoom(text); err != nil || z.String() != want {
			t.Errorf("the zoom %q is %s, %v", text, z, err)
		}
	}
	for text, want := range map[string]int64{"1,000,000": 1e6, "50,000": 5e4, "1.000.000": 1e6, "1e6": 1e6, "2^20": 1 << 20, "1'000": 1000} {
		if n, err := Whole(text, 1, 1e12); err != nil || n != want {
			t.Errorf("the limit %q is %d, %v", text, n, err)
		}
	}
	for text, want := range map[string]complex128{"0,1": 1i, "-0.8+0.156i": -0.8 + 0.156i, "i": 1i, "-0.5j": -0.5i, "-1 - i": -1 - 1i, "(1, 2i)": 1 + 2i} {
		if p, err := Point(text); err != nil || p.Float() != want {
			t.Errorf("the point %q is %v, %v", text, p, err)
		}
	}
}

func FuzzReadPlace(f *testing.F) {
	f.Add("-0.75 + 0.1i 5×10²⁰")
	f.Add("Re: -0.7\n5\nIm = 1e-3i, radius 2^-9\nIterations: 1,000\nJulia: i")
	f.Fuzz(func(t *testing.T, text string) {
		p, err := ReadPlace(text)
		if err != nil || p.Center.Places() > 1e4 {
			return
		}
		if again, err := ReadPlace("Re: " + p.Center.Re.String() + " Im: " + p.Center.Im.String()); err == nil && !again.Center.Equal(p.Center) {
			t.Fatalf("%q gives %v, which reads back as %v", text, p.Center, again.Center)
		}
	})
}

func TestColorsAsTheyArePasted(t *testing.T) {
	for _, text := range []string{"#ff8800, #012", `["#FF8800", "0x001122"]`, "site/palette/ff8800-001122"} {
		if colors, err := Colors(text); err != nil || Hex(colors...) != "ff8800 001122" {
			t.Errorf("%s gives %v, %v", text, colors, err)
		}
	}
}

func FuzzPin(f *testing.F) {
	f.Add("neck = −0.75 + 0.1i")
	f.Add("a=b=-1e-3")
	f.Fuzz(func(t *testing.T, text string) {
		pin, err := Pin(text)
		if err != nil || pin.Point.Places() > 1e4 {
			return
		}
		again, err := Pin(pin.Name + "=" + pin.Point.Re.String() + "," + pin.Point.Im.String())
		if err != nil || again.Name != pin.Name || !again.Point.Equal(pin.Point) {
			t.Fatalf("%q does not read back: %v", text, err)
		}
	})
}

func FuzzColors(f *testing.F) {
	f.Add("#ff8800, 012")
	f.Fuzz(func(t *testing.T, text string) {
		if colors, err := Colors(text); err == nil {
			if again, _ := Colors(Hex(colors...)); !slices.Equal(again, colors) {
				t.Fatalf("%q does not read back", text)
			}
		}
	})
}
