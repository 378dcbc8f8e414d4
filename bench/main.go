// Command bench times walkrank beside its peers, on the same graphs in the same
// run, checks that the answers agree, and prints Markdown tables.
//
//	go run ./bench [-run REGEXP] [-python PATH]
//
// The peers are SciPy, NumPy, igraph, graph-tool, NetworkX and gonum. Every
// contestant runs in a process of its own, so that its peak memory is its own.
package main

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
)

func main() {
	pattern := flag.String("run", "", "run only the jobs and sections whose names match this `regexp`")
	python := flag.String("python", "/usr/bin/python3", "the `path` of a Python that has the peers")
	child := flag.String("child", "", "internal: be one contestant, described in JSON")
	flag.Parse()
	var err error
	if *child != "" {
		err = runChild(*child)
	} else {
		err = runAll(*pattern, *python)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func runAll(pattern, python string) error {
	wanted, err := regexp.Compile(pattern)
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "walkrank-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)

	var contests []contest
	for _, j := range jobs() {
		if wanted.MatchString(j.name) {
			fmt.Fprintln(os.Stderr, j.name)
			c, err := hold(j, dir, python)
			if err != nil {
				return fmt.Errorf("%s: %w", j.name, err)
			}
			contests = append(contests, c)
		}
	}
	printContests(contests)
	for _, section := range []struct {
		name string
		run  func(dir string) error
	}{{"kernels", printKernels}, {"growth", printGrowth}, {"notebook", printNotebook}} {
		if wanted.MatchString(section.name) {
			fmt.Fprintln(os.Stderr, section.name)
			if err := section.run(dir); err != nil {
				return fmt.Errorf("%s: %w", section.name, err)
			}
		}
	}
	return nil
}

// An order tells a contestant what to do.
type order struct {
	Job, Peer, Dir string
	Task           string // what the peers call the job
	Alphas         []float64
	Accuracy       float64
	Directed       bool
	Complement     bool // the graph's files hold its loopless complement
	Edges          int  // for a point of the growth table
}

func runChild(text string) error {
	var o order
	if err := json.Unmarshal([]byte(text), &o); err != nil {
		return err
	}
	compete := growthPoint
	if i := slices.IndexFunc(jobs(), func(j job) bool { return j.name == o.Job }); i >= 0 {
		compete = jobs()[i].compete
	}
	s, err := compete(o)
	if err != nil {
		return err
	}
	return json.NewEncoder(os.Stdout).Encode(s)
}

// spawn gives an order to a new process, and reads its score.
func spawn(o order, command ...string) (s score, err error) {
	text, err := json.Marshal(o)
	if err != nil {
		return s, err
	}
	cmd := exec.Command(command[0], append(command[1:], string(text))...)
	// These settings hold OpenBLAS to an older processor, which would be unfair to NumPy.
	cmd.Env = slices.DeleteFunc(os.Environ(), func(v string) bool {
		return strings.HasPrefix(v, "OPENBLAS_CORETYPE=") || strings.HasPrefix(v, "OPENBLAS_L2_SIZE=")
	})
	out, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return s, fmt.Errorf("%s failed: %w\n%s", o.Peer, err, exit.Stderr)
	} else if err != nil {
		return s, err
	}
	return s, json.Unmarshal(out, &s)
}

func spawnSelf(o order) (score, error) {
	self, err := os.Executable()
	if err != nil {
		return score{}, err
	}
	return spawn(o, self, "-child")
}
