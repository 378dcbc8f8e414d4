package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/walkrank/walkrank/internal/report"
	"github.com/walkrank/walkrank/internal/report/runner"
)

func newReportCommand() *cobra.Command {
	var options report.Options
	cmd := &cobra.Command{
		Use:   "report NOTEBOOK...",
		Short: "Run notebooks, and write each as a web page",
		Long: `Run GoNB notebooks from top to bottom, with only Go installed. For each, write
DIR/NAME.html, a page to read, print or hand in, and DIR/NAME.ipynb, the notebook
with its outputs. A notebook that fails changes no file.

If $WALKRANK_ASSETS names a node_modules folder with ECharts and MathJax, the page
carries them and needs no network.`,
		Example: `  walkrank report notebooks/tour.ipynb
  walkrank report essay.ipynb --hide-code --out final`,
		Args: func(_ *cobra.Command, paths []string) error { return checkReportUsage(paths, options) },
		RunE: func(cmd *cobra.Command, paths []string) error {
			ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
			defer stop()
			return makeReports(ctx, paths, options, cmd.OutOrStdout(), cmd.ErrOrStderr())
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&options.Out, "out", "out", "write to the folder `DIR`")
	flags.BoolVar(&options.InPlace, "in-place", false, "also save the outputs in the notebook itself")
	flags.BoolVar(&options.HideCode, "hide-code", false, "leave the code out of the page")
	flags.DurationVar(&options.Timeout, "timeout", 0, "fail a cell that runs for longer than this, such as 90s or 5m")
	return cmd
}

// checkReportUsage refuses a command line on which one file would replace another.
func checkReportUsage(paths []string, options report.Options) error {
	switch {
	case len(paths) == 0:
		return errors.New("name a notebook to run")
	case options.Out == "":
		return errors.New("--out needs a folder")
	case options.Timeout < 0:
		return errors.New("--timeout cannot be negative")
	}
	writers := map[string]string{}
	for _, path := range paths {
		_, executed := report.Targets(path, options.Out)
		if other, taken := writers[executed]; taken {
			return fmt.Errorf("%s and %s would both be written to %s: run them apart, with different --out", other, path, executed)
		}
		writers[executed] = path
		source, err := os.Stat(path)
		if target, absent := os.Stat(executed); err == nil && absent == nil && os.SameFile(source, target) && !options.InPlace {
			return fmt.Errorf("%s would be overwritten: add --in-place if you mean that, or choose another --out", path)
		}
	}
	return nil
}

// makeReports goes on after a failure, so that one run finds every broken notebook.
func makeReports(ctx context.Context, paths []string, options report.Options, stdout, stderr io.Writer) error {
	var failed []string
	for _, path := range paths {
		status := newStatusLine(stderr, filepath.Base(path))
		options.Progress, options.Note = status.step, status.note
		start := time.Now()
		err := report.Make(ctx, path, options)
		status.clear()
		switch {
		case err == nil:
			fmt.Fprintf(stderr, "%s: done in %.1f s\n", status.name, time.Since(start).Seconds())
			html, _ := report.Targets(path, options.Out)
			fmt.Fprintln(stdout, html)
		case len(paths) == 1 || ctx.Err() != nil:
			return fmt.Errorf("%s: %w", path, err)
		default:
			fmt.Fprintf(stderr, "walkrank: %s: %v\n", path, err)
			failed = append(failed, path)
		}
	}
	if len(failed) > 0 {
		return fmt.Errorf("%d of %d notebooks failed: %s", len(failed), len(paths), strings.Join(failed, ", "))
	}
	return nil
}

// A statusLine shows progress: rewritten in place on a terminal, a line a step in a log.
type statusLine struct {
	w        io.Writer
	name     string
	terminal bool
	shown    string
}

func newStatusLine(w io.Writer, name string) *statusLine {
	file, ok := w.(*os.File)
	return &statusLine{w: w, name: name, terminal: ok && term.IsTerminal(int(file.Fd()))}
}

func (s *statusLine) step(step runner.Step) {
	text := fmt.Sprintf("%s: cell %d of %d", s.name, step.Cell, step.Cells)
	if step.Compiling {
		text = s.name + ": compiling"
	}
	switch {
	case s.terminal:
		s.clear()
		fmt.Fprint(s.w, text)
	case text != s.shown:
		fmt.Fprintln(s.w, text)
	}
	s.shown = text
}

func (s *statusLine) note(text string) {
	s.clear()
	fmt.Fprintf(s.w, "%s: note: %s\n", s.name, text)
}

func (s *statusLine) clear() {
	if s.terminal {
		fmt.Fprint(s.w, "\r", strings.Repeat(" ", len(s.shown)), "\r")
	}
}
