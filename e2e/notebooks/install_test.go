package notebooks

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// moduleFiles lists the files that a release of the module would hold.
func moduleFiles(t *testing.T) []string {
	t.Helper()
	var names []string
	check(t, fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		skipped := slices.Contains([]string{".git", "e2e", "out", "notebooks/out", "walkrank", "docker/work"}, name)
		switch {
		case err != nil:
			return err
		case entry.IsDir() && skipped:
			return fs.SkipDir
		case entry.Type().IsRegular() && !skipped:
			names = append(names, name)
		}
		return nil
	}))
	return names
}

// publishZip makes a module proxy in a folder, with one version of the module.
func publishZip(t *testing.T, version string) (proxy string) {
	t.Helper()
	var archive bytes.Buffer
	writer := zip.NewWriter(&archive)
	for _, name := range moduleFiles(t) {
		file := must(writer.Create(module + "@" + version + "/" + name))(t)
		must(file.Write([]byte(readText(t, filepath.Join(root, name)))))(t)
	}
	check(t, writer.Close())
	dir := t.TempDir()
	for name, content := range map[string]string{
		"list":            version + "\n",
		version + ".info": `{"Version": "` + version + `"}`,
		version + ".mod":  readText(t, filepath.Join(root, "go.mod")),
		version + ".zip":  archive.String(),
	} {
		writeText(t, filepath.Join(dir, module, "@v", name), content)
	}
	return "file://" + filepath.ToSlash(dir)
}

// publishGit makes a git repository of the module, with one tag.
func publishGit(t *testing.T, version string) (url string) {
	t.Helper()
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip("git is not installed")
	}
	dir := t.TempDir()
	for _, name := range moduleFiles(t) {
		writeText(t, filepath.Join(dir, name), readText(t, filepath.Join(root, name)))
	}
	env := []string{"GIT_CONFIG_GLOBAL=" + os.DevNull}
	run(t, dir, env, "git", "init", "--quiet")
	run(t, dir, env, "git", "add", ".")
	run(t, dir, env, "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "--quiet", "-m", "Release")
	run(t, dir, env, "git", "tag", version)
	return "file://" + filepath.ToSlash(dir)
}

// expectStarterWorks runs "new" and "report" far from any source, with no network.
func expectStarterWorks(t *testing.T, program string, env []string, version string) {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "my work")
	check(t, os.Mkdir(dir, 0o755))
	env = slices.Concat(env, []string{"GOPROXY=off"})
	run(t, dir, env, program, "new", "essay.ipynb")
	if text := readText(t, filepath.Join(dir, "essay.ipynb")); strings.Contains(text, root) {
		t.Error("the starter leans on the checkout")
	}
	page := readText(t, filepath.Join(dir, run(t, dir, env, program, "report", "essay.ipynb")))
	for _, want := range []string{"karate", "<table", "<img", "<td>" + module + "</td><td>" + version} {
		if !strings.Contains(page, want) {
			t.Errorf("the report lacks %q", want)
		}
	}
}

func TestInstalledCommand(t *testing.T) {
	t.Parallel()
	// A module cache of its own keeps these made-up versions out of the real one.
	// With -trimpath, both versions and their cells share what was compiled from it,
	// and the command has to find its source without a path. The clone has one.
	bin := t.TempDir()
	env := []string{"GOBIN=" + bin, "GOMODCACHE=" + t.TempDir(), "GOFLAGS=-modcacherw -trimpath", "GOSUMDB=off", "GOPROXY=" + cacheAsProxy(t)}
	program := filepath.Join(bin, "walkrank")
	// install also fetches the packages that cells need, and no more, as the first report would.
	install := func(t *testing.T, version string, more ...string) {
		more = slices.Concat(env, more)
		run(t, bin, more, "go", "install", module+"/cmd/walkrank@"+version)
		source := run(t, bin, more, "go", "list", "-m", "-f={{.Dir}}", module+"@"+version)
		run(t, source, more, "go", "list", "-deps", "./...")
	}

	t.Run("module zip", func(t *testing.T) {
		install(t, "v0.1.0", "GOPROXY="+publishZip(t, "v0.1.0")+","+cacheAsProxy(t))
		expectStarterWorks(t, program, env, "v0.1.0")
	})
	t.Run("git URL", func(t *testing.T) {
		install(t, "v0.2.0-Beta", "GOPRIVATE="+module, "GIT_ALLOW_PROTOCOL=file", "GIT_CONFIG_COUNT=1",
			"GIT_CONFIG_KEY_0=url."+publishGit(t, "v0.2.0-Beta")+".insteadOf", "GIT_CONFIG_VALUE_0=https://"+module)
		expectStarterWorks(t, program, env, "v0.2.0-Beta")
	})
	t.Run("clone", func(t *testing.T) {
		clone := filepath.Join(t.TempDir(), "it's a clone")
		run(t, bin, nil, "git", "clone", "--quiet", publishGit(t, "v0.3.0"), clone)
		local := []string{"GOBIN=" + bin, "GOPROXY=off"}
		run(t, clone, local, "go", "install", "./cmd/walkrank")
		expectStarterWorks(t, program, local, "commit "+run(t, clone, nil, "git", "rev-parse", "--short=12", "HEAD")+"</td>")
	})
}
