// Package cli is the command line: a file for each subcommand.
package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"unicode"

	"github.com/spf13/cobra"

	"cardioid/game"
	"cardioid/internal/system/desktop"
)

// Version is this release's.
const Version = "1.2.0"

// Exit statuses beside 0.
const (
	statusFailed      = 1
	statusNoDisplay   = 3
	statusInterrupted = 130
)

// Main runs the program and returns its exit status.
func Main(args []string) int {
	delayFirstCollection()
	desktop.RestoreFolder()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second interrupt ends the program at once
	stdout, stderr := desktop.Console(stop)
	return run(ctx, args, stdout, stderr)
}

func rootCommand() *cobra.Command {
	root := windowCommand()
	root.Version, root.SilenceErrors, root.SilenceUsage = Version, true, true
	root.AddCommand(
		renderCommand(), colorCommand(), plotCommand(), orbitCommand(), findCommand(), rayCommand(), infoCommand(),
		videoCommand(), handoutCommand(), figureCommand(), constantsCommand(), manCommand(), dialogCommand(),
	)
	return root
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	root := rootCommand()
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := root.ExecuteContext(ctx)
	status := statusFailed
	switch {
	case err == nil:
		return 0
	case errors.Is(err, context.Canceled):
		err, status = errors.New("interrupted"), statusInterrupted
	case errors.Is(err, game.ErrNoDisplay):
		status = statusNoDisplay
	}
	fmt.Fprintln(stderr, "cardioid:", oneLine(err.Error()))
	return status
}

// oneLine keeps a file's text from breaking a message or steering the terminal.
func oneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

func warn(cmd *cobra.Command, warnings ...string) {
	for _, text := range warnings {
		cmd.PrintErrln("cardioid: warning:", oneLine(text))
	}
}

// report prints a result as JSON if that was asked for, and otherwise as text.
func report[T any](cmd *cobra.Command, asJSON bool, result T, text string) error {
	if asJSON {
		return json.NewEncoder(cmd.OutOrStdout()).Encode(result)
	}
	_, err := io.WriteString(cmd.OutOrStdout(), text)
	return err
}
