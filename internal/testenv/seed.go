package testenv

import (
	"flag"
	"os"
	"testing"
)

// Main is the TestMain of a package with property tests. It fixes their seed,
// so that a run can be repeated; RAPID_SEED or -rapid.seed chooses another, and
// 0 a random one.
func Main(m *testing.M) {
	if _, chosen := os.LookupEnv("RAPID_SEED"); !chosen {
		if err := flag.Set("rapid.seed", "1"); err != nil {
			panic(err)
		}
	}
	m.Run()
}
