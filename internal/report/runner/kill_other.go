//go:build !unix

package runner

import "os/exec"

// killChildrenToo leaves cmd as it is: on Windows, Ctrl-C already reaches every
// process of the console.
func killChildrenToo(*exec.Cmd) {}
