//go:build unix

package runner

import (
	"os/exec"
	"syscall"
)

// killChildrenToo gives cmd a process group, and makes cancelling end the group.
func killChildrenToo(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}
