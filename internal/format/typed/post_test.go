package typed

import (
	"strings"
	"testing"

	"cardioid/internal/place"
	"cardioid/render/formula"
)

func TestSizesAndGroupedDigits(t *testing.T) {
	for text, want := range map[string]string{
		"-1.0 +0.0i @ +0.5":                                                                 "-1 0 8",
		"-0.9189 + 0.2646 i @ 0.0625":                                                       "-0.9189 0.2646 64",
		"Center: -0.743 643 887 + 0.131 825 904 i\nZoom: 1e6":                               "-0.743643887 0.131825904 1e6",
		"-0.743,643,887 + 0.131,825,9i @ 0.000,000,4":                                       "-0.743643887 0.1318259 1e7",
		"-0.74364 38870 37, 0.13182 59042 @ 2":                                              "-0.743643887037 0.1318259042 2",
		"-0.743\u2009643 - 0.131\u2009825 i @ 4×10⁻⁹":                                       "-0.743643 -0.131825 1e9",
		"Re = -0.743,643,887, Im = 0.131,825, zoom 2":                                       "-0.743643887 0.131825 2",
		"-0.743 64, 0.131 82 @ 1":                                                           "-0.74364 0.13182 4",
		"R2F(1/2B1)S  -1.754877 + 0.000000i @ 0.5":                                          "-1.754877 0 8",
		"Mandelbrot set centered at (-0.7436, 0.1318), zoom 3000":                           "-0.7436 0.1318 3000",
		"x = -0.7436, y = 0.1318, 3000x zoom":                                               "-0.7436 0.1318 3000",
		"Re: -0.74364388703715870475\n\n21915061\nIm: 2.5\ne-17\nZoom: 3.2\nE105":           "-0.7436438870371587047521915061 2.5e-17 3.2e105",
		"Re: 0\nIm: 1\nZoom (log10): 30":                                                    "0 1 1e30",
		"Re: 0\nIm: 1\nlog2 zoom: 10":                                                       "0 1 1024",
		"Re: 0\nIm: 1\nZoom: 10 doublings":                                                  "0 1 1024",
		"Re: 0\nIm: 1\nZoom: 1e30 (100 doublings)":                                          "0 1 1e30",
		"Julia set c=-0.8+0.156i, center 0.1+0.2i, zoom 20":                                 "0.1 0.2 20",
		"Seahorse Valley: -0.75 + 0.1i @ 0.05":                                              "-0.75 0.1 80",
		"Near -0.1 + 0.9i, magnified 1000 times":                                            "-0.1 0.9 1000",
		"0.250 0 100":                                                                       "0.25 0 100",
		"-0.75 0.125 300":                                                                   "-0.75 0.125 300",
		"Re(c) = -.7436, Im(c) = .1318\nMagnification relative to the first picture: 2500":  "-0.7436 0.1318 2500",
		"Real part of the center: 0.25\nImaginary part of the center: 0\nZoom (approx.): 9": "0.25 0 9",
	} {
		p, err := ReadPlace(text)
		v := p.Apply(place.Home()).View
		if got := v.Center.Re.String() + " " + v.Center.Im.String() + " " + v.Zoom.String(); err != nil || got != want || len(p.Warnings) > 0 {
			t.Errorf("%q gives %s, %v, %q", text, got, err, p.Warnings)
		}
	}
}

func TestAPostKeepsTheFormulaUnlessItNamesOne(t *testing.T) {
	start := place.Home()
	start.View.Formula, _ = formula.Parse("celtic-tricorn")
	for words, want := range map[string]string{
		"":                                         "celtic-tricorn",
		"Formula: Burning Ship":                    "burning-ship",
		"**Fractal:** cubic burning ship":          "burning-ship^3",
		"Fractal type: Mandelbar, Power: 4":        "tricorn^4",
		"formula = 'absy:absx^4,mandelbrot'":       "absy:absx^4,mandelbrot",
		"Formula: z = z^3 + c":                     "mandelbrot^3",
		"Equation: z² + c":                         "mandelbrot",
		"Formula: Mandelbrot (power 5)":            "mandelbrot^5",
		"Formula: Z(n+1) = Z(n)^2 + C":             "mandelbrot",
		"Formula: standard Mandelbrot, z → z² + c": "mandelbrot",
		"Formula: z^2 + sin(c)":                    "z^2 + sin(c); start = 0",
		"Formula: Multibrot\nPower: 7":             "mandelbrot^7",
		"Burning Ship, 3rd power":                  "burning-ship^3",
		"Burning Ship ^4":                          "burning-ship^4",
		"Multibrot z³ + c":                         "mandelbrot^3",
		"Watch my Burning Ship zoom: https://example.org/a\n# Tricorn": "celtic-tricorn",
		"A dive into the Burning Ship":                                 "burning-ship",
		"3rd power perpendicular Mandelbrot!":                          "perpendicular^3",
		"Mandelbrot zoom\nExponent: 6":                                 "mandelbrot^6",
	} {
		p, err := ReadPlace(words + "\nReal: -1.7\nImag: 0\nZoom: 40")
		isGuessed := words != "" && !strings.ContainsAny(words, ":=")
		if got := p.Apply(start).View; err != nil || got.Formula.String() != want || got.Zoom.String() != "40" || (len(p.Warnings) > 0) != isGuessed {
			t.Errorf("%q gives %s, %v, %q", words, got.Formula, err, p.Warnings)
		}
	}
	for _, words := range []string{"Formula: Nova", "Formula: Multibrot", "Power: 2.5"} {
		if _, err := ReadPlace(words + "\nRe: 0\nIm: 0"); err == nil || !strings.Contains(err.Error(), "another fractal") {
			t.Errorf("%q gives %v", words, err)
		}
	}
}

func TestWhatAPostHasAndThePlaceHasNotIsNamed(t *testing.T) {
	for words, want := range map[string]string{
		"Stretch: 1.5":                     "not used: Stretch",
		"Escape radius = 100, Angle: 30":   "not used: Escape radius, Angle",
		"Power 2.5 Mandelbrot":             `mentions "power 2.5"`,
		"A Phoenix fractal":                `mentions "phoenix fractal"`,
		"Over 750,000,000 iterations":      "not used: 750,000,000 iterations",
		"Power: 140 W":                     "not used: Power",
		"2024":                             `"2024" below it are not taken as a part of its number`,
		"With a third order series":        `mentions "third order"`,
		"A Julia set":                      "mentions a Julia set",
		"Palette: fire":                    "not used: Palette",
		"Size: 1e-9":                       "not used: Size",
		"c = 0.3 + 0.5i":                   "not used: c",
		"Fractal: Phoenix":                 "not used: Fractal",
		"Celtic Dreams":                    `mentions "celtic"`,
		"A Mandelbrot in the Burning Ship": `mentions "burning ship"`,
		"Render time: 3 hours\nSize: 1920x1080\nMusic: Buffalo Soldier\nBPM: 90\nDown to 10^5, or 10 to the 5th power, at a 10 degree tilt\nSee https://example.org/?v=9&t=30\nPeriod: 7": "",
	} {
		p, err := ReadPlace("Real: -1.7\nImag: 0\nZoom: 40\n" + words)
		if got := strings.Join(p.Warnings, "\n"); err != nil || p.Formula != nil || !strings.HasSuffix(got, want) && !strings.Contains(got, want+",") || want == "" && got != "" {
			t.Errorf("%q gives %v, %q", words, err, got)
		}
	}
}

func TestALinkGivesItsCenterAndItsLimit(t *testing.T) {
	for link, zoom := range map[string]string{
		"https://example.org/?Re=-0.7436&Im=0.1318&iters=900&zoom=3000&palette=2":                "3000",
		"Look: http://example.org/m.html#zoom=3.4,3.4&lookAt=-0.7436%2C0.1318&iterations=900 :)": "1.4",
		"www.example.org/?x=-7.436e-1&amp;y=0.1318&amp;scale=0.001&amp;maxIter=900":              "1.4",
	} {
		p, err := ReadPlace(link)
		l := p.Apply(place.Home())
		if err != nil || l.View.Center.Float() != -0.7436+0.1318i || l.Iterations != 900 || l.View.Zoom.String() != zoom ||
			len(p.Warnings) == 0 || !strings.Contains(p.Warnings[0], "scale is unknown") {
			t.Errorf("%s gives %+v, %v", link, p, err)
		}
	}
	if _, err := ReadPlace("https://example.org/watch?v=12"); err == nil || !strings.Contains(err.Error(), "the link has no center") {
		t.Errorf("got %v", err)
	}
}

func TestTheWordsAroundALinkCount(t *testing.T) {
	for _, text := range []string{"Formula: Burning Ship\nhttps://example.org/?x=-1.7&y=0", "https://example.org/burning-ship/?x=-1.7&y=0"} {
		if p, err := ReadPlace(text); err != nil || p.Formula == nil || p.Formula.String() != "burning-ship" {
			t.Errorf("%q gives %v, %v", text, p.Formula, err)
		}
	}
}

func TestACaptionOfAJuliaSet(t *testing.T) {
	for _, text := range []string{
		"Julia set with c = -0.8 + 0.156i, zoom 2", "Julia set (c = -0.8 + 0.156i), zoom 2", "Julia set\nc = -0.8 + 0.156i\nZoom: 2",
		"Julia set: c = -0.8 + 0.156i, zoom 2",
		"Filled Julia set, c = −0.8 + 0.156i, centered at 0, zoom 2",
	} {
		p, err := ReadPlace(text)
		if v := p.Apply(place.Home()).View; err != nil || !v.Julia || v.C.Float() != -0.8+0.156i || v.Center.Float() != 0 || v.Zoom.String() != "2" || p.Warnings != nil {
			t.Errorf("%q gives %+v, %v", text, v, err)
		}
	}
}
