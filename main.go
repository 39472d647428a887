// Cardioid is a Mandelbrot explorer that explains the point under the cursor.
package main

import (
	"os"

	"cardioid/internal/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:])) }
