// Package replace writes a file so that no failure costs its old content.
package replace

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

// File has write produce the file at path. The old content stays until
// the new is complete and on disk. The file keeps its permissions, symbolic
// links are followed, and a device or a pipe is written directly.
func File(path string, write func(io.Writer) error) error {
	err := replace(path, write)
	if err == nil {
		return nil
	}
	if ofPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = ofPath.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

func replace(path string, write func(io.Writer) error) error {
	target, err := followLinks(path)
	if err != nil {
		return err
	}
	// Opening it also proves the right to change it, which a rename would not ask for.
	existing, err := os.OpenFile(target, os.O_WRONLY|os.O_APPEND, 0)
	if errors.Is(err, fs.ErrNotExist) {
		return writeBeside(target, nil, write)
	}
	if err != nil {
		return err
	}
	defer func() { _ = existing.Close() }()
	info, err := existing.Stat()
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() || isDescriptor(target) {
		return writeBuffered(existing, write)
	}
	if err := existing.Close(); err != nil {
		return err
	}
	return writeBeside(target, info, write)
}

// isDescriptor reports whether path names an open file, as /dev/stdout does in
// the end. What the shell opened must not be renamed away.
func isDescriptor(path string) bool {
	return strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/")
}

// followLinks returns the file that path leads to, which need not exist.
func followLinks(path string) (string, error) {
	const maxLinks = 40
	for range maxLinks {
		dir, name := filepath.Split(path)
		dir, err := filepath.EvalSymlinks(dir + ".")
		if err != nil {
			return "", err
		}
		path = filepath.Join(dir, name)
		link, err := os.Readlink(path)
		if err != nil || isDescriptor(path) {
			return path, nil
		}
		if path = link; !filepath.IsAbs(link) {
			path = dir + string(filepath.Separator) + link
		}
	}
	return "", errors.New("too many levels of symbolic links")
}

// writeBeside writes a temporary file and renames it to target. old is nil for a new file.
func writeBeside(target string, old fs.FileInfo, write func(io.Writer) error) error {
	// os.CreateTemp would give a new file mode 0600, whatever the umask.
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
	}
	name := filepath.Join(filepath.Dir(target), fmt.Sprintf(".uninum-%016x.tmp", rand.Uint64()))
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	// After a rename, both fail harmlessly.
	defer func() { _, _ = file.Close(), os.Remove(name) }()
	if old != nil {
		// It restores what the umask took. A file system without modes may refuse.
		_ = file.Chmod(mode)
	}
	if err := writeBuffered(file, write); err != nil {
		return err
	}
	if err := file.Sync(); err != nil {
		return err
	}
	if err := file.Close(); err != nil {
		return err
	}
	return os.Rename(name, target)
}

func writeBuffered(w io.Writer, write func(io.Writer) error) error {
	buffered := bufio.NewWriterSize(w, 64<<10)
	if err := write(buffered); err != nil {
		return err
	}
	return buffered.Flush()
}
