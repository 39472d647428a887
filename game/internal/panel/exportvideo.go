package panel

import (
	"fmt"
	"image"
	"math"
	"time"

	"cardioid/game/internal/widget"
	"cardioid/internal/journey"
	"cardioid/internal/output/picture"
	"cardioid/internal/output/video"
	"cardioid/internal/place"
)

type journeyCount struct {
	first              *journey.Stop // a change makes a new list
	fps, frames, rings int
}

func (p *ExportPage) fillVideo(f *widget.Form, l place.Location) {
	canZoom, hasJourney := l.Has(place.Counted), len(p.Journey.Stops) > 0
	ofJourney := hasJourney && (p.ofJourney || !canZoom)
	switch {
	case canZoom && hasJourney:
		c := widget.Choice{Name: "Of", Labels: []string{"A zoom to here", "Your journey"}, Columns: 2}
		c.Choose = func(i int) { p.ofJourney = i == 1 }
		if ofJourney {
			c.Chosen = 1
		}
		f.Choice(c)
	case canZoom:
		f.Label("Of", "a zoom from the whole set to here")
	default:
		f.Label("Of", "your journey")
	}
	l = p.fillSize(f, l, []string{"720p", "1080p", "4K"}, []image.Point{{1280, 720}, {1920, 1080}, {3840, 2160}})
	v := video.Video{Location: l, FPS: p.fps, Speed: p.speed, Samples: p.samples[asVideo]}
	if p.blurred {
		v.Blur = video.UsualBlur
	}
	if ofJourney {
		v.Journey, v.Speed = new(*p.Journey), p.Journey.Speed
		v.Captions, v.Overlaid = !p.uncaptioned, !p.unexplained
	}
	frames, rings := p.count(v)
	f.Label("Length", picture.Duration(time.Duration(frames)*time.Second/time.Duration(v.FPS)))
	p.fillEstimate(f, p.Cost().Video(l.View.Width*l.View.Height, v.Samples, rings, frames))
	f.Buttons(p.videoButton("Save video…", v, ".mp4"))
	if !f.More("export") {
		return
	}
	if ofJourney {
		f.Switch("Show the captions", "", v.Captions, func() { p.uncaptioned = !p.uncaptioned })
		f.Switch("Draw the explanations", "", v.Overlaid, func() { p.unexplained = !p.unexplained })
	} else {
		p.fillSpeed(f)
	}
	f.Choice(choiceOf("Frames a second", []int{24, 30, 60}, p.fps, 3, func(fps int) { p.fps = fps }))
	f.Switch("Motion blur", "", p.blurred, func() { p.blurred = !p.blurred })
	p.fillPixels(f, l)
	f.Buttons(p.videoButton("Save frames…", v, ""))
}

func (p *ExportPage) videoButton(label string, v video.Video, extension string) widget.Button {
	return widget.Button{Label: label, Run: func() {
		_, now := p.Now()
		p.Saver.ExportVideo(v, extension, now)
	}}
}

// count goes through a journey's flights only when it has changed.
func (p *ExportPage) count(v video.Video) (frames, rings int) {
	if v.Journey == nil {
		return v.Frames(), v.Rings()
	}
	if c := &p.counted; c.first != &v.Journey.Stops[0] || c.fps != v.FPS {
		*c = journeyCount{&v.Journey.Stops[0], v.FPS, v.Frames(), v.Rings()}
	}
	return p.counted.frames, p.counted.rings
}

func (p *ExportPage) fillSpeed(f *widget.Form) {
	f.Slider(widget.Slider{
		Name:  "Speed",
		Text:  fmt.Sprintf("%.2g doublings a second", p.speed),
		Value: math.Log2(p.speed),
		Low:   -3,
		High:  5,
		Step:  0.25,
		Set:   func(level float64) { p.speed = math.Round(100*math.Exp2(level)) / 100 },
	})
}
