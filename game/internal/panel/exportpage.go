package panel

import (
	"cmp"
	"fmt"
	"image"
	"slices"
	"time"

	"cardioid/game/internal/files"
	"cardioid/game/internal/stream"
	"cardioid/game/internal/widget"
	"cardioid/internal/canvas"
	"cardioid/internal/format/typed"
	"cardioid/internal/journey"
	"cardioid/internal/output/picture"
	"cardioid/internal/output/video"
	"cardioid/internal/place"
)

// ExportPage makes posters, videos and files for other programs.
type ExportPage struct {
	Saver files.Saver
	// Now returns the place with its limit, and the time.
	Now func() (place.Location, time.Time)
	// Cost returns that of the picture in the window, once it is known.
	Cost    func() stream.Cost
	Journey *journey.Journey // the user's

	kind           exportKind
	ofJourney      bool                       // the video is, and not of a zoom
	size           map[exportKind]image.Point // if the user has chosen one
	samples        map[exportKind]int
	overlaid, fine bool
	uncaptioned    bool
	unexplained    bool // a journey's video lacks its overlays
	blurred        bool
	speed          float64
	fps            int
	counted        journeyCount
	frame          printFrame
}

type exportKind string

const (
	asPicture exportKind = "Picture"
	asVideo   exportKind = "Video"
	asPlace   exportKind = "Place"
)

// Title names its tab.
func (*ExportPage) Title() string { return "Export" }

// ShowJourney turns to making a video of the journey.
func (p *ExportPage) ShowJourney() { p.kind, p.ofJourney = asVideo, true }

// Fill adds its controls.
func (p *ExportPage) Fill(f *widget.Form) {
	l, _ := p.Now()
	if p.size == nil {
		p.size = map[exportKind]image.Point{asVideo: {1920, 1080}}
		p.samples = map[exportKind]int{asPicture: stream.Samples, asVideo: 1}
		p.speed, p.fps = journey.DefaultSpeed, video.DefaultFPS
	}
	kinds := slices.DeleteFunc([]exportKind{asPicture, asVideo, asPlace}, func(kind exportKind) bool {
		return kind == asVideo && !l.Has(place.Counted) && len(p.Journey.Stops) == 0
	})
	if !slices.Contains(kinds, p.kind) {
		p.kind = asPicture
	}
	f.Choice(choiceOf("", kinds, p.kind, len(kinds), func(kind exportKind) { p.kind = kind }))
	if p.kind != asPicture {
		l.Raw = nil // which is of one picture
	}
	switch p.kind {
	case asPicture:
		p.fillPicture(f, l)
	case asVideo:
		p.fillVideo(f, l)
	default:
		p.fillPlace(f, l)
	}
}

// fillSize offers sizes, the first of which is the default, and returns the place at the chosen one.
func (p *ExportPage) fillSize(f *widget.Form, l place.Location, labels []string, sizes []image.Point) place.Location {
	kind := p.kind
	size := cmp.Or(p.size[kind], sizes[0])
	choose := func(i int) { p.size[kind] = sizes[i] }
	value := fmt.Sprintf("%d × %d", size.X, size.Y)
	f.Choice(widget.Choice{Name: "Size", Value: value, Labels: labels, Chosen: slices.Index(sizes, size), Columns: len(sizes), Choose: choose})
	return l.Resized(size.X, size.Y)
}

// fillPixels adds the finer choices of size, given the place at the chosen one.
func (p *ExportPage) fillPixels(f *widget.Form, l place.Location) {
	kind := p.kind
	f.Field("Pixels", fmt.Sprintf("%dx%d", l.View.Width, l.View.Height), 1, func(text string) error {
		width, height, err := typed.Size(text)
		if err == nil {
			p.size[kind] = image.Pt(width, height)
		}
		return err
	})
	if l.Has(place.Counted) {
		choose := func(n int) { p.samples[kind] = n }
		f.Choice(choiceOf("Samples along each side of a pixel", []int{1, 2, 3, 4, 6, 8}, p.samples[kind], 6, choose))
	}
}

func (p *ExportPage) fillPicture(f *widget.Form, l place.Location) {
	if l.ShowsRaw() {
		p.fillRaw(f, l.AsRaw())
		return
	}
	l.Raw = nil // which a smaller view might come upon
	window := image.Pt(l.View.Width, l.View.Height)
	shaped := p.fillShape(f, window)
	l = p.fillSize(f, l, []string{"2 ×", "4 ×", "8 ×"}, []image.Point{shaped.Mul(2), shaped.Mul(4), shaped.Mul(8)})
	l = p.frame.enclose(l, window)
	f.Switch("Draw the explanations", "", p.overlaid, func() { p.overlaid = !p.overlaid })
	job := picture.Job{Location: l, Samples: p.samples[asPicture], Overlaid: p.overlaid, DPI: p.frame.resolution()}
	png := job
	png.SixteenBits = p.fine
	p.fillEstimate(f, p.Cost().Picture(l.View.Width*l.View.Height, job.Samples))
	f.Buttons(p.button("Save picture…", png, ".png"))
	if !f.More("export") {
		return
	}
	p.fillPrint(f, l)
	p.fillPixels(f, l)
	f.Switch("16 bits a channel", "", p.fine, func() { p.fine = !p.fine })
	if l.Has(place.Leveled) {
		f.Buttons(p.button("Save SVG…", job, ".svg"))
	} else {
		f.Buttons(p.button("Save raw EXR…", job, ".exr"))
	}
}

// fillRaw offers all of the raw data, in the present colors.
func (p *ExportPage) fillRaw(f *widget.Form, l place.Location) {
	p.frame.guides = canvas.Rect{}
	f.Label("Size of the raw data", fmt.Sprintf("%d × %d", l.View.Width, l.View.Height))
	f.Switch("16 bits a channel", "", p.fine, func() { p.fine = !p.fine })
	job := picture.Job{Location: l, Samples: 1, SixteenBits: p.fine, DPI: p.frame.resolution()}
	f.Buttons(p.button("Save picture…", job, ".png"))
}

func (p *ExportPage) button(label string, job picture.Job, extension string) widget.Button {
	return widget.Button{Label: label, Run: func() {
		_, now := p.Now()
		p.Saver.Export(job, extension, now)
	}}
}

func (p *ExportPage) fillEstimate(f *widget.Form, estimate time.Duration) {
	if estimate > 0 {
		f.Label("Time to make", "about "+picture.Duration(estimate))
	} else {
		f.Label("Time to make", "not known yet")
	}
	f.Gap()
}

func (p *ExportPage) fillPlace(f *widget.Form, l place.Location) {
	job := picture.Job{Location: l, Samples: 1}
	f.Buttons(p.button("For Cardioid…", job, ".cardioid.toml"))
	if l.Has(place.Parameters) {
		f.Buttons(p.button("For Kalles Fraktaler…", job, ".kfr"))
		f.Buttons(p.button("For Fraktaler 3…", job, ".f3.toml"))
	}
	f.Note("Every picture that Cardioid saves carries its place too.", canvas.Muted)
}
