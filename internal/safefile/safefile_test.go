package safefile

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	. "minab/internal/testkit"
)

func publish(t *testing.T, dir string, files ...string) error {
	stage, err := NewStage(dir)
	if err != nil {
		return err
	}
	defer stage.Close()
	for _, name := range files {
		Put(t, filepath.Join(stage.Path("site"), name), "ours")
	}
	return errors.Join(stage.Check("site", true), stage.PublishFolder("site"))
}

func TestOnlyOurOwnFilesGo(t *testing.T) {
	dir := t.TempDir()
	site := filepath.Join(dir, "site")
	Put(t, filepath.Join(site, "CNAME"), "theirs")
	Check(t, publish(t, dir, "index.html", "old/page.html", "gone/page.html"))
	Put(t, filepath.Join(site, "old", "notes.txt"), "theirs")
	Put(t, filepath.Join(site, ".git", "HEAD"), "theirs")
	Check(t, errors.Join(os.Mkdir(filepath.Join(site, "empty"), 0o755), os.Symlink("CNAME", filepath.Join(site, "link"))))
	Check(t, publish(t, dir, "index.html"))

	got := Tree(t, site)
	delete(got, Manifest)
	if want := map[string]string{"index.html": "ours", "CNAME": "theirs", "old/notes.txt": "theirs", ".git/HEAD": "theirs"}; !reflect.DeepEqual(got, want) {
		t.Errorf("the site holds %v", got)
	}
	if Must(os.Readlink(filepath.Join(site, "link"))) != "CNAME" || !Must(os.Stat(filepath.Join(site, "empty"))).IsDir() {
		t.Error("a link or an empty folder was lost")
	}
}

func TestForeignFilesInTheWayAreRefused(t *testing.T) {
	for _, name := range []string{"site/index.html", "site/runs", stageName + "/thesis.tex"} {
		dir := t.TempDir()
		Put(t, filepath.Join(dir, name), "theirs")
		if err := publish(t, dir, "index.html", "runs/index.html"); err == nil || !strings.Contains(err.Error(), "minab did not write it") || Get(t, dir, name) != "theirs" {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestAKillBetweenTwoRenamesIsMended(t *testing.T) {
	dir := t.TempDir()
	Check(t, publish(t, dir, "index.html"))
	stage := Must(NewStage(dir))
	if swapSlowly(stage.Path("site"), filepath.Join(dir, "site")) == nil { // nothing is staged, so the second rename fails
		t.Fatal("the swap should stop halfway")
	}
	stage.unlock()
	Must(NewStage(dir)).Close()
	if Get(t, dir, "site", "index.html") != "ours" {
		t.Error("the old site was not put back")
	}
}

func TestAFolderTakesOneWriter(t *testing.T) {
	dir := t.TempDir()
	stage := Must(NewStage(dir))
	if _, err := NewStage(dir); !errors.Is(err, ErrBusy) {
		t.Errorf("the second writer got %v", err)
	}
	stage.Close()
	Must(NewStage(dir)).Close()
}
