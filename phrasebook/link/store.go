package link

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"
)

// A Store keeps the objects behind persistent cookies. Keys are capital letters and digits, and none is
// put twice. Get and Delete return [fs.ErrNotExist] for an unknown key.
type Store interface {
	Put(ctx context.Context, key string, data []byte) error
	Get(ctx context.Context, key string) ([]byte, error)
	Delete(ctx context.Context, key string) error
}

// A DirStore is a [Store] with a file for each object. An object is on disk, whole, before Put returns.
type DirStore struct {
	dir   string
	quota int64

	mu      sync.Mutex
	used    int64
	counted time.Time
}

const (
	partialPrefix = "partial-"
	// blockSize is the unit in which files count towards the quota, as they do on disk.
	blockSize = 4096
)

// OpenDirStore opens the store in dir, which is created when the first object is put. quota is in bytes.
func OpenDirStore(dir string, quota int64) (*DirStore, error) {
	s := &DirStore{dir: dir, quota: quota}
	if err := s.count(); err != nil {
		return nil, err
	}
	return s, nil
}

// count adds up the files.
func (s *DirStore) count() error {
	entries, err := os.ReadDir(s.dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	s.used, s.counted = 0, time.Now()
	for _, entry := range entries {
		info, err := entry.Info()
		switch {
		case err != nil: // another server has just removed it
		case validKey(entry.Name()):
			s.used += onDisk(info.Size())
		case strings.HasPrefix(entry.Name(), partialPrefix) && time.Since(info.ModTime()) > time.Hour:
			os.Remove(filepath.Join(s.dir, entry.Name())) // left by a server that was killed
		}
	}
	return nil
}

func onDisk(size int64) int64 { return (size + blockSize - 1) / blockSize * blockSize }

// reserve counts size bytes if they fit. A negative size gives bytes back.
func (s *DirStore) reserve(size int64) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if size > s.quota-s.used && time.Since(s.counted) > time.Minute {
		_ = s.count() // the operator may have removed files
	}
	if size > 0 && size > s.quota-s.used {
		return false
	}
	s.used = max(s.used+size, 0)
	return true
}

func (s *DirStore) path(key string) (string, error) {
	if !validKey(key) {
		return "", fs.ErrNotExist
	}
	return filepath.Join(s.dir, key), nil
}

// Put implements [Store].
func (s *DirStore) Put(_ context.Context, key string, data []byte) error {
	path, err := s.path(key)
	if err != nil {
		return err
	}
	size := onDisk(int64(len(data)))
	if !s.reserve(size) {
		return fmt.Errorf("the store is full (its quota is %d bytes); unbind some cookies", s.quota)
	}
	if err := s.write(path, data); err != nil {
		s.reserve(-size)
		return err
	}
	return nil
}

func (s *DirStore) write(path string, data []byte) error {
	if err := os.MkdirAll(s.dir, 0o700); err != nil {
		return err
	}
	f, err := os.CreateTemp(s.dir, partialPrefix)
	if err != nil {
		return err
	}
	defer os.Remove(f.Name())
	_, err = f.Write(data)
	if err := errors.Join(err, f.Sync(), f.Close()); err != nil {
		return err
	}
	if err := os.Rename(f.Name(), path); err != nil {
		return errors.Unwrap(err)
	}
	if dir, err := os.Open(s.dir); err == nil {
		_ = dir.Sync() // not every system can sync a directory
		dir.Close()
	}
	return nil
}

// Get implements [Store].
func (s *DirStore) Get(_ context.Context, key string) ([]byte, error) {
	path, err := s.path(key)
	if err != nil {
		return nil, err
	}
	return os.ReadFile(path)
}

// Delete implements [Store].
func (s *DirStore) Delete(_ context.Context, key string) error {
	path, err := s.path(key)
	if err != nil {
		return err
	}
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if err := os.Remove(path); err != nil {
		return err
	}
	s.reserve(-onDisk(info.Size()))
	return nil
}
