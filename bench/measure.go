package main

import (
	"math"
	"os"
	"regexp"
	"runtime/debug"
	"slices"
	"strconv"
	"time"
)

// A score is what one contestant measured. Times are in seconds.
type score struct {
	Name string
	// Build is the time to make the graph, First that of the first call on it,
	// and Best that of the fastest later one.
	Build, First, Best float64
	// Error is the largest relative error against the reference.
	Error float64
	// Peak is the process's peak resident memory in bytes, or 0 if unknown.
	Peak float64
	// Held is the live heap after the work, for the growth table.
	Held float64
}

// timed returns the seconds that f takes.
func timed(f func() error) (float64, error) {
	start := time.Now()
	err := f()
	return time.Since(start).Seconds(), err
}

// fastest calls f for about two seconds and at least three times, and returns
// its least time: other work on a machine can only ever add to it.
func fastest(f func() error) (float64, error) {
	best := math.Inf(1)
	for calls, total := 0, 0.0; calls < 3 || total < 2; calls++ {
		seconds, err := timed(f)
		if err != nil {
			return 0, err
		}
		best, total = min(best, seconds), total+seconds
	}
	return best, nil
}

// peakMemory returns the most memory that this process has held, on Linux.
func peakMemory() float64 {
	status, _ := os.ReadFile("/proc/self/status")
	match := regexp.MustCompile(`VmHWM:\s*(\d+) kB`).FindSubmatch(status)
	if match == nil {
		return 0
	}
	kilobytes, _ := strconv.ParseFloat(string(match[1]), 64)
	return 1024 * kilobytes
}

// worstError returns the largest error of a score, relative to that score, or
// to the largest one if some are zero.
func worstError(got, want []float64, ofLargest bool) (worst float64) {
	if len(got) != len(want) {
		return math.MaxFloat64
	}
	largest := slices.Max(want)
	for i, scale := range want {
		if ofLargest {
			scale = largest
		}
		worst = max(worst, math.Abs(got[i]-want[i])/scale)
	}
	return worst
}

// release hands unused memory back, so that one job does not crowd the next.
func release() { debug.FreeOSMemory() }
