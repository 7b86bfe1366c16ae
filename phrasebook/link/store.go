package link

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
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
// Any number of processes may share the folder, and its quota.
type DirStore struct {
	dir   string
	quota int64

	turn    chan struct{} // is held with the ledger, and guards counted
	counted time.Time     // when this process last added up the files
}

// OpenDirStore opens the store in dir, which is created when the first object is put. quota is in bytes.
func OpenDirStore(dir string, quota int64) (*DirStore, error) {
	s := &DirStore{dir: dir, quota: quota, turn: make(chan struct{}, 1)}
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	if slices.ContainsFunc(entries, isPartial) {
		ctx, cancel := context.WithTimeout(context.Background(), time.Second)
		defer cancel()
		// Counting clears them. A folder that is busy or cannot be written can still be read.
		_ = s.change(ctx, func(used int64) (int64, error) { return used, nil })
	}
	return s, nil
}

func (s *DirStore) path(key string) (string, error) {
	if !validKey(key) {
		return "", fs.ErrNotExist
	}
	return filepath.Join(s.dir, key), nil
}

// Put implements [Store].
func (s *DirStore) Put(ctx context.Context, key string, data []byte) error {
	path, err := s.path(key)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(s.dir, 0o700); err != nil {
		return err
	}
	size := onDisk(int64(len(data)))
	return s.change(ctx, func(used int64) (_ int64, err error) {
		if size > s.quota-used && time.Since(s.counted) > time.Minute {
			if used, err = s.count(); err != nil { // the operator may have removed files
				return unknownUsage, err
			}
		}
		if size > s.quota-used {
			return used, fmt.Errorf("the store is full (its quota is %d bytes); unbind some cookies", s.quota)
		}
		if err := s.write(path, data); err != nil {
			return unknownUsage, err
		}
		return used + size, nil
	})
}

func (s *DirStore) write(path string, data []byte) error {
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
func (s *DirStore) Delete(ctx context.Context, key string) error {
	path, err := s.path(key)
	if err != nil {
		return err
	}
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	return s.change(ctx, func(used int64) (int64, error) {
		if err := os.Remove(path); err != nil {
			return used, err
		}
		return used - onDisk(info.Size()), nil
	})
}
