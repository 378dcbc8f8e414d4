// Package testenv tells tests what the machine offers them.
package testenv

import (
	"os"
	"testing"
)

// DataDir returns the folder of public data sets, and skips the test or
// benchmark if there is none. Call it before loading a data set by name, so
// that no test ever downloads.
func DataDir(tb testing.TB) string {
	tb.Helper()
	dir := os.Getenv("WALKRANK_DATA")
	if dir == "" {
		tb.Skip("needs the public data sets: set WALKRANK_DATA to their folder")
	}
	return dir
}
