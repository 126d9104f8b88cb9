// Package safefile replaces files and folders so that a kill or a full disk leaves
// the old one whole, and so that nothing which minab did not write is lost.
package safefile

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
)

// Write replaces the file at path with data, all at once or not at all.
func Write(path string, data []byte) error {
	temporary, err := os.CreateTemp(filepath.Dir(path), "."+filepath.Base(path)+".*.tmp")
	if err != nil {
		return Explain(path, err)
	}
	defer os.Remove(temporary.Name()) // gone already if all went well
	_, err = temporary.Write(data)
	if err = errors.Join(err, temporary.Chmod(0o644), temporary.Sync(), temporary.Close()); err == nil {
		err = os.Rename(temporary.Name(), path)
	}
	return Explain(path, err)
}

// Explain words a failure to write path as one line with a remedy. It returns nil for nil.
func Explain(path string, err error) error {
	if err == nil {
		return nil
	}
	if pathErr := new(fs.PathError); errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot write %s: %w; name a folder that you can write to, with room to spare", path, err)
}

// ErrBusy means that another process holds a folder's lock.
var ErrBusy = errors.New("another minab is writing there")

// Lock creates the folder if need be and takes its lock, waiting at most so long.
// The system releases the lock if the process dies.
func Lock(dir string, wait time.Duration) (unlock func(), err error) {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return nil, Explain(dir, err)
	}
	lock := flock.New(filepath.Join(dir, ".minab-lock"), flock.SetPermissions(0o644))
	ctx, cancel := context.WithTimeout(context.Background(), wait+100*time.Millisecond)
	defer cancel()
	if _, err := lock.TryLockContext(ctx, 20*time.Millisecond); errors.Is(err, context.DeadlineExceeded) {
		return nil, fmt.Errorf("%s is busy: %w; wait for it, or name another folder", dir, ErrBusy)
	} else if err != nil {
		return nil, Explain(dir, err)
	}
	return func() { _ = lock.Unlock() }, nil // the lock ends with the process anyway
}
