package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

func row(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }

func header(cells ...string) {
	fmt.Println()
	row(cells...)
	fmt.Println("|---" + strings.Repeat("|--:", len(cells)-1) + "|")
}

// figure writes v with two or three significant digits and no exponent.
func figure(v float64) string {
	switch {
	case v >= 20:
		return fmt.Sprintf("%.0f", v)
	case v >= 1:
		return fmt.Sprintf("%.1f", v)
	}
	return fmt.Sprintf("%.2g", v)
}

func duration(seconds float64) string {
	switch {
	case seconds >= 1:
		return figure(seconds) + " s"
	case seconds >= 1e-3:
		return figure(1e3*seconds) + " ms"
	}
	return figure(1e6*seconds) + " µs"
}

func megabytes(bytes float64) string {
	if bytes == 0 {
		return ""
	}
	return fmt.Sprintf("%.0f MB", bytes/1e6)
}

func printContests(contests []contest) {
	if len(contests) == 0 {
		return
	}
	header("job", "walkrank", "fastest peer", "its time", "ratio", "target")
	for _, c := range contests {
		peer := slices.MinFunc(c.scores[1:], func(a, b score) int { return cmp.Compare(a.Best, b.Best) })
		row(c.title, duration(c.scores[0].Best), peer.Name, duration(peer.Best),
			"**"+figure(peer.Best/c.scores[0].Best)+"×**", fmt.Sprint(c.target, "×"))
	}
	header("job and contestant", "building", "first call", "best call", "ratio", "error", "peak memory")
	for _, c := range contests {
		for k, s := range c.scores {
			name := s.Name
			if k == 0 {
				name = "**" + c.title + "**: " + name
			}
			row(name, duration(s.Build), duration(s.First), duration(s.Best), figure(s.Best/c.scores[0].Best)+"×",
				fmt.Sprintf("%.0e", s.Error), megabytes(s.Peak))
		}
	}
}
