package picture

import (
	"image"
	"sync"
)

// progress tells a job how much is done, from bands that are sampled at once, and one call at a time.
type progress struct {
	job   Job
	rows  int // that are to be made
	mutex sync.Mutex
	done  int // rows, times the passes that they have had
}

func (p *progress) addPass(band image.Rectangle) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.done += band.Dy()
	p.job.Report(float64(p.done) / float64(p.job.Samples*p.job.Samples*p.rows))
}

func (p *progress) reportReference(share float64) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.job.ReportReference(share)
}
