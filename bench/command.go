package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/walkrank/walkrank/centrality"
	"github.com/walkrank/walkrank/graphs"
)

// execute runs a command with some further environment variables.
func execute(env []string, name string, args ...string) error {
	cmd := exec.Command(name, args...)
	cmd.Env = append(os.Environ(), env...)
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", cmd, err, out)
	}
	return nil
}

func commandPath(dir string) string { return filepath.Join(dir, "walkrank.exe") }

func buildCommand(o order) error {
	return execute(nil, "go", "build", "-o", commandPath(o.Dir), "./cmd/walkrank")
}

// rankProcess times the command from its start to its exit, at its default
// tolerance. The scores to check are those of the call that it makes.
func rankProcess(g *graphs.Graph, o order) (call, error) {
	r, err := centrality.NBTPageRank(g)
	return func() (func() []float64, error) {
		return r.Scores, execute(nil, commandPath(o.Dir), "rank", "berlin", "--measure", "nbt-pagerank", "--top", "10")
	}, err
}
