// Package launch is what the command line hands to the window.
package launch

import (
	"cardioid/internal/format"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/internal/settings"
	"cardioid/render"
)

// Options say how the window opens.
type Options struct {
	Start       place.Location
	Resume      bool             // open where the last window closed, if that is known
	Sized       bool             // the user asked for the size of Start, so it may fill the monitor
	Choices     *format.Document // a journey, or a file of many entries to be offered as a list
	Warnings    []string         // about the file that Start came from
	Screenshots string           // a folder; empty means the user's pictures
	Threads     int              // 0 means every core
	Settings    settings.Store
	References  string // the folder that keeps slow reference orbits, if any
}

// NewMaker returns one that shares the window's threads and slow references.
func (o Options) NewMaker() *picture.Maker {
	return &picture.Maker{Threads: o.Threads, Renderer: render.Renderer{CacheFolder: o.References}}
}
