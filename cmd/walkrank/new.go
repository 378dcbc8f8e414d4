package main

import (
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/walkrank/walkrank/internal/report"
)

func newNewCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "new FILE.ipynb",
		Short: "Write a notebook to start from",
		Long: `Write a notebook that loads a network, ranks its nodes and draws them. It runs in
any folder, both in Jupyter's GoNB kernel and in "walkrank report". An existing
file is never overwritten.`,
		Example: "  walkrank new essay.ipynb",
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) != 1 {
				return usageErrorf("name one notebook to write, such as essay.ipynb")
			}
			path := args[0]
			if filepath.Ext(path) != ".ipynb" {
				return usageErrorf("Jupyter only opens names that end in .ipynb: try %s.ipynb", path)
			}
			source, err := report.FindSource()
			if err != nil {
				return err
			}
			if err := report.WriteStarter(path, source); err != nil {
				return err
			}
			fmt.Fprintf(cmd.ErrOrStderr(), "Wrote %s. Open it in Jupyter, or run it with \"walkrank report\".\n", path)
			return nil
		},
	}
}
