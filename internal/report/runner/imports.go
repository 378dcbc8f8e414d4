package runner

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"golang.org/x/mod/module"
	"golang.org/x/tools/imports"
)

type importSpec struct {
	alias, path string
	directive   string // its place in a cell, unless we added it
}

// key is the name that the import goes by. Blank and dot imports have none.
func (s importSpec) key() string {
	switch s.alias {
	case "":
		prefix, _, _ := module.SplitPathVersion(s.path)
		return path.Base(prefix)
	case "_", ".":
		return s.alias + s.path
	}
	return s.alias
}

// importsFor does what goimports does for the kernel: it drops the remembered
// imports that body does not use, and finds those that it lacks. goimports
// itself would reformat the code and so move its lines; it is only asked about
// the missing names.
func (s *session) importsFor(body string) ([]importSpec, error) {
	missing, err := qualifiers(body)
	if err != nil {
		return nil, err
	}
	var used, unclear []importSpec
	for _, spec := range s.memory.imports {
		switch key := spec.key(); {
		case missing[key] != nil || spec.alias == "_" || spec.alias == ".":
			used = append(used, spec)
			delete(missing, key)
		case !token.IsIdentifier(key): // such as go-yaml: the path does not give the name
			unclear = append(unclear, spec)
		}
	}
	for _, qualifier := range slices.Sorted(maps.Keys(missing)) {
		if s.module.hasPackage(qualifier) {
			used = append(used, importSpec{path: ModulePath + "/" + qualifier})
			continue
		}
		question := "package main\n" + importLines(unclear)
		for _, symbol := range slices.Sorted(maps.Keys(missing[qualifier])) {
			question += "var _ = " + qualifier + "." + symbol + "\n"
		}
		if _, asked := s.found[question]; !asked {
			if s.found[question], err = goimports(s.module.dir, question); err != nil {
				return nil, err
			}
		}
		used = append(used, s.found[question]...)
	}
	return used, nil
}

func importLines(specs []importSpec) string {
	var text strings.Builder
	for _, spec := range specs {
		fmt.Fprintf(&text, "import\n%s%s\n", spec.directive, strings.TrimSpace(fmt.Sprintf("%s %q", spec.alias, spec.path)))
	}
	return text.String()
}

// qualifiers lists each undeclared x in an expression x.Y, with its Ys.
func qualifiers(body string) (map[string]map[string]bool, error) {
	file, err := parser.ParseFile(token.NewFileSet(), "", "package main\n"+body, 0)
	if err != nil {
		return nil, err
	}
	found := map[string]map[string]bool{}
	for node := range ast.Preorder(file) {
		selector, ok := node.(*ast.SelectorExpr)
		if !ok {
			continue
		}
		if x, ok := selector.X.(*ast.Ident); ok && x.Obj == nil {
			if found[x.Name] == nil {
				found[x.Name] = map[string]bool{}
			}
			found[x.Name][selector.Sel.Name] = true
		}
	}
	return found, nil
}

// workingDirectory guards the moment in which goimports borrows it: the library
// looks at the module of the current directory, and has no setting for that.
var workingDirectory sync.Mutex

// goimports returns the imports that source needs in the module at dir.
func goimports(dir, source string) ([]importSpec, error) {
	workingDirectory.Lock()
	defer workingDirectory.Unlock()
	previous, err := os.Getwd()
	if err != nil {
		return nil, err
	}
	if err := os.Chdir(dir); err != nil {
		return nil, err
	}
	fixed, failure := imports.Process(filepath.Join(dir, "main.go"), []byte(source), nil)
	if err := os.Chdir(previous); err != nil {
		return nil, err
	}
	if failure != nil {
		return nil, fmt.Errorf("looking for imports: %w", failure)
	}
	file, err := parser.ParseFile(token.NewFileSet(), "", fixed, parser.ImportsOnly)
	if err != nil {
		return nil, err
	}
	var specs []importSpec
	for _, spec := range file.Imports {
		specs = append(specs, newImportSpec(spec))
	}
	return specs, nil
}
