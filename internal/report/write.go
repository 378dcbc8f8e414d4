package report

import (
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

type file struct {
	path    string
	content []byte
}

// writeAll writes every file beside its place, and only then renames them, so
// that a full disk or an interruption leaves no file half-written. A file that
// exists keeps its permissions, and a link keeps leading to it.
func writeAll(files []file) error {
	drafts := make([]string, len(files))
	for i := range files {
		f := &files[i]
		if target, err := filepath.EvalSymlinks(f.path); err == nil {
			f.path = target
		}
		existing, absent := os.Stat(f.path)
		if absent == nil && !existing.Mode().IsRegular() {
			return fmt.Errorf("cannot write %s: something other than a file has that name", f.path)
		}
		drafts[i] = filepath.Join(filepath.Dir(f.path), ".walkrank-"+rand.Text())
		defer os.Remove(drafts[i])
		err := create(drafts[i], f.content)
		if err == nil && absent == nil {
			err = os.Chmod(drafts[i], existing.Mode().Perm())
		}
		if err != nil {
			return fmt.Errorf("cannot write %s: %w", f.path, err)
		}
	}
	for i, f := range files {
		if err := os.Rename(drafts[i], f.path); err != nil {
			return err
		}
	}
	return nil
}

// create writes a file that must not exist yet, whole or not at all.
func create(path string, content []byte) error {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = f.Write(content)
	if err = errors.Join(err, f.Sync(), f.Close()); err != nil {
		os.Remove(path)
	}
	return err
}
