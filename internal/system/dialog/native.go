//go:build windows || (cgo && (darwin || (linux && gtk)))

package dialog

import (
	"errors"
	"fmt"

	native "github.com/sqweek/dialog"
)

const available = true

func show(r Request) (path string, err error) {
	defer func() { // the package panics when it has no display
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
	}()
	builder := native.File().Title(r.Title).SetStartDir(r.Folder)
	if r.Name == "" {
		path, err = builder.Load()
	} else {
		path, err = builder.SetStartFile(r.Name).Save()
	}
	if errors.Is(err, native.ErrCancelled) {
		return "", nil
	}
	return path, err
}
