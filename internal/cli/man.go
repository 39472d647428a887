package cli

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"
)

// manCommand prints the manual page from the commands' own help, for the packages.
func manCommand() *cobra.Command {
	return &cobra.Command{Use: "man", Hidden: true, Args: cobra.NoArgs, RunE: func(cmd *cobra.Command, _ []string) error {
		root, escape := cmd.Root(), strings.NewReplacer(`\`, `\e`, "-", `\-`).Replace
		var page strings.Builder
		fmt.Fprintf(&page, ".TH CARDIOID 1 \"\" \"Cardioid %s\"\n.SH NAME\ncardioid \\- %s\n.SH DESCRIPTION\n%s\n.SH COMMANDS\n", Version, root.Short, escape(root.Long))
		for _, c := range append([]*cobra.Command{root}, root.Commands()...) {
			if c.IsAvailableCommand() && c.Runnable() {
				fmt.Fprintf(&page, ".SS %s\n%s.\n.PP\n.nf\n%s.fi\n", escape(c.UseLine()), escape(c.Short), escape(c.LocalFlags().FlagUsagesWrapped(72)))
			}
		}
		page.WriteString(".SH SEE ALSO\nThe manual is in /usr/share/doc/cardioid.\n")
		_, err := io.WriteString(cmd.OutOrStdout(), page.String())
		return err
	}}
}
