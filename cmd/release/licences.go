package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const scriptLicences = "static/built/licences.txt"

var licenceName = regexp.MustCompile(`(?i)^([a-z]+-)?(licen[cs]e|copying|notice|patents)([-_][\w-]+)?(\.md|\.txt)?$`)

// licences gathers the notices of the bundled scripts, of Go, and of each package that is linked in.
func (t target) licences() ([]byte, error) {
	notices, err := os.ReadFile(scriptLicences)
	if err != nil {
		return nil, err
	}
	goRoot, err := t.runGo("env", "GOROOT")
	if err != nil {
		return nil, err
	}
	const eachPackage = "{{if and .Module (not .Module.Main)}}{{.Module.Path}}\t{{.Module.Dir}}\t{{.Dir}}{{end}}"
	listing, err := t.runGo("list", "-deps", "-f", eachPackage, application)
	if err != nil {
		return nil, err
	}
	seen := map[string]bool{}
	for line := range strings.Lines("Go\t" + goRoot + "\t" + goRoot + "\n" + listing) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		module, root := fields[0], fields[1]
		paths := licenceFiles(root, fields[2])
		if len(paths) == 0 {
			return nil, fmt.Errorf("%s has no licence file in %s", module, root)
		}
		for _, path := range paths {
			if seen[path] {
				continue
			}
			seen[path] = true
			text, err := os.ReadFile(path)
			if err != nil {
				return nil, err
			}
			notices = fmt.Appendf(notices, "# %s%s\n\n%s\n", module, filepath.ToSlash(strings.TrimPrefix(path, root)), text)
		}
	}
	return notices, nil
}

// licenceFiles looks from a package's folder up to its module's, since borrowed code keeps its own licence.
func licenceFiles(root, dir string) (paths []string) {
	for ; strings.HasPrefix(dir, root); dir = filepath.Dir(dir) {
		entries, _ := os.ReadDir(dir) // the caller refuses a module in which nothing is found
		for _, entry := range entries {
			if !entry.IsDir() && licenceName.MatchString(entry.Name()) {
				paths = append(paths, filepath.Join(dir, entry.Name()))
			}
		}
	}
	slices.Sort(paths)
	return paths
}
