//go:build !(windows || (cgo && (darwin || (linux && gtk))))

package dialog

const available = false

func show(Request) (string, error) { return "", ErrUnavailable }
