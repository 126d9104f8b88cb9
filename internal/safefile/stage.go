package safefile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"minab/internal/usage"
)

const (
	stageName  = ".minab-staging"
	markerName = "made-by-minab"
	oldSuffix  = ".old"
	// Manifest lists, in a published folder, the files that minab wrote there.
	Manifest = ".minab-files"
)

// Stage is a hidden folder in which new output grows until it is complete.
type Stage struct {
	dir    string
	unlock func()
}

// NewStage locks dir and clears away whatever a killed run left in its stage.
func NewStage(dir string) (*Stage, error) {
	unlock, err := Lock(dir, 0)
	if err != nil {
		return nil, err
	}
	s := &Stage{dir, unlock}
	if err = s.clear(); err == nil {
		if err = os.Mkdir(s.Path(""), 0o755); err == nil {
			err = os.WriteFile(s.Path(markerName), nil, 0o644)
		}
		err = Explain(dir, err)
	}
	if err != nil {
		unlock()
		return nil, err
	}
	return s, nil
}

// Path is where to write the new file or folder of this name.
func (s *Stage) Path(name string) string { return filepath.Join(s.dir, stageName, name) }

// Close removes the stage and unlocks the folder.
func (s *Stage) Close() {
	_ = s.clear() // the next run tries again
	s.unlock()
}

func (s *Stage) clear() error {
	items, err := os.ReadDir(s.Path(""))
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if _, missing := os.Lstat(s.Path(markerName)); err != nil || missing != nil && len(items) > 0 {
		return usage.Errorf("%s is in the way, and minab did not write it: move it away, or name another folder", s.Path(""))
	}
	for _, item := range items {
		// A kill between the two renames of swapSlowly leaves the old folder here.
		if name, old := strings.CutSuffix(item.Name(), oldSuffix); old {
			if _, missing := os.Lstat(filepath.Join(s.dir, name)); missing != nil {
				if err := os.Rename(s.Path(item.Name()), filepath.Join(s.dir, name)); err != nil {
					return Explain(s.dir, err)
				}
			}
		}
		if item.Name() != markerName {
			if err := os.RemoveAll(s.Path(item.Name())); err != nil {
				return Explain(s.dir, err)
			}
		}
	}
	return Explain(s.dir, os.RemoveAll(s.Path("")))
}

// Check refuses a name whose present holder is not of the kind that would replace it.
func (s *Stage) Check(name string, folder bool) error {
	path := filepath.Join(s.dir, name)
	if info, err := os.Lstat(path); err == nil && (info.IsDir() != folder || !folder && !info.Mode().IsRegular()) {
		return usage.Errorf("%s is in the way, and minab did not write it: move it away, or name another folder", path)
	}
	return nil
}

// PublishFile moves a staged file into place.
func (s *Stage) PublishFile(name string) error {
	return Explain(filepath.Join(s.dir, name), os.Rename(s.Path(name), filepath.Join(s.dir, name)))
}

// PublishFolder swaps a staged folder with the present one. Files in the present one
// that minab did not write, such as CNAME or .git, are carried over.
func (s *Stage) PublishFolder(name string) error {
	staged, present := s.Path(name), filepath.Join(s.dir, name)
	var written strings.Builder
	err := fs.WalkDir(os.DirFS(staged), ".", func(path string, _ fs.DirEntry, err error) error {
		written.WriteString(path + "\n")
		return err
	})
	if err == nil {
		err = os.WriteFile(filepath.Join(staged, Manifest), []byte(written.String()+Manifest+"\n"), 0o644)
	}
	if err != nil {
		return Explain(present, err)
	}
	if _, missing := os.Lstat(present); missing != nil {
		return Explain(present, os.Rename(staged, present))
	}
	if err := carryOver(present, staged); err != nil {
		return err
	}
	if exchange(staged, present) == nil {
		return nil
	}
	return Explain(present, swapSlowly(staged, present))
}

// swapSlowly serves where the system cannot exchange two folders in one step.
func swapSlowly(staged, present string) error {
	if err := os.Rename(present, staged+oldSuffix); err != nil {
		return err
	}
	return os.Rename(staged, present)
}

// carryOver links into staged every file of present that its manifest does not list.
func carryOver(present, staged string) error {
	manifest, _ := os.ReadFile(filepath.Join(present, Manifest)) // without one, nothing there is ours
	ours := map[string]bool{}
	for path := range strings.SplitSeq(string(manifest), "\n") {
		ours[path] = true
	}
	return fs.WalkDir(os.DirFS(present), ".", func(path string, item fs.DirEntry, err error) error {
		if err != nil || ours[path] && (item.IsDir() || item.Type().IsRegular()) {
			return Explain(present, err)
		}
		from, to := filepath.Join(present, path), filepath.Join(staged, path)
		if info, err := os.Lstat(to); err == nil && !(info.IsDir() && item.IsDir()) {
			return usage.Errorf("%s would be replaced, and minab did not write it: move it away, or name another folder", from)
		}
		if err := carry(from, to, item); err != nil {
			return fmt.Errorf("cannot keep %s in the new site: %w; move it away, or name another folder", from, err)
		}
		return nil
	})
}

func carry(from, to string, item fs.DirEntry) error {
	info, err := item.Info()
	if err == nil {
		err = os.MkdirAll(filepath.Dir(to), 0o755)
	}
	switch {
	case err != nil:
		return err
	case item.IsDir():
		return os.MkdirAll(to, info.Mode().Perm()|0o700)
	case item.Type()&fs.ModeSymlink != 0:
		target, err := os.Readlink(from)
		if err != nil {
			return err
		}
		return os.Symlink(target, to)
	}
	if err = os.Link(from, to); err == nil || !item.Type().IsRegular() {
		return err
	}
	data, err := os.ReadFile(from) // this file system has no hard links
	if err != nil {
		return err
	}
	return os.WriteFile(to, data, info.Mode().Perm())
}
