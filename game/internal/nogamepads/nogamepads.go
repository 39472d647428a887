//go:build linux

package nogamepads

import _ "unsafe" // for go:linkname

//go:linkname database github.com/hajimehoshi/ebiten/v2/internal/gamepaddb.controllerBytes_linbsd
var database []byte //nolint:gochecknoglobals // it is Ebitengine's

// Go initializes packages in the order of their paths, so this runs first.
func init() { database = nil }
