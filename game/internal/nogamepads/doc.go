// Package nogamepads empties Ebitengine's table of gamepads before it is parsed. We read no gamepad, and
// the parsing, which every subcommand would wait for, takes longer than rendering the whole set.
// Ebitengine has no switch for it. If a new release renames the table this does nothing, and a test says so.
package nogamepads
