//go:build !windows

package cli

import "os"

func console() (stdout, stderr *os.File) { return os.Stdout, os.Stderr }
