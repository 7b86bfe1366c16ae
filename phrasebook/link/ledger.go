package link

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/rogpeppe/go-internal/lockedfile"
)

// The processes that share a DirStore keep its size in one file, the ledger, and change the folder only while
// they hold a lock on that. During a change the ledger says that the size is unknown. So whoever comes after a
// process that was killed adds up the files again, and knows that any partial file is abandoned. The ledger is
// not synced, since each process also adds up the files before its first change.
const (
	ledgerName    = ".usage"
	ledgerFormat  = "omcas usage 1 %20d\n"
	unknownUsage  = -1
	partialPrefix = "partial-"
	// blockSize is the unit in which files count towards the quota, as they do on disk.
	blockSize = 4096
)

func onDisk(size int64) int64 { return (size + blockSize - 1) / blockSize * blockSize }

func isPartial(entry fs.DirEntry) bool { return strings.HasPrefix(entry.Name(), partialPrefix) }

// change runs do under the lock. do gets the bytes in use and returns them, even with an error.
func (s *DirStore) change(ctx context.Context, do func(used int64) (int64, error)) error {
	ledger, err := s.lock(ctx)
	if err != nil {
		return err
	}
	defer s.unlock(ledger)
	record := func(used int64) error {
		_, err := ledger.WriteAt(fmt.Appendf(nil, ledgerFormat, used), 0)
		return err
	}
	var used int64
	if _, err := fmt.Fscanf(ledger, ledgerFormat, &used); err != nil || used < 0 || s.counted.IsZero() {
		if used, err = s.count(); err != nil {
			return err
		}
	}
	// A ledger that cannot be written, as on a full disk, is empty or stays as it was. Neither may stop a Delete.
	_ = record(unknownUsage)
	used, err = do(used)
	_ = record(used)
	return err
}

// lock waits for the ledger until ctx is done.
func (s *DirStore) lock(ctx context.Context) (*lockedfile.File, error) {
	errHeld := errors.New("another write to the folder has not finished")
	select {
	case s.turn <- struct{}{}:
	case <-ctx.Done():
		return nil, errHeld
	}
	var ledger *lockedfile.File
	locked := make(chan error)
	go func() { // the system's wait cannot be cancelled
		var err error
		if ledger, err = lockedfile.OpenFile(filepath.Join(s.dir, ledgerName), os.O_RDWR|os.O_CREATE, 0o600); err != nil {
			s.unlock(nil)
		}
		select {
		case locked <- err:
		case <-ctx.Done():
			if err == nil {
				s.unlock(ledger)
			}
		}
	}()
	select {
	case err := <-locked:
		return ledger, err
	case <-ctx.Done():
		return nil, errHeld
	}
}

func (s *DirStore) unlock(ledger *lockedfile.File) {
	if ledger != nil {
		ledger.Close()
	}
	<-s.turn
}

// count adds up the objects and removes the partial files. The caller holds the lock.
func (s *DirStore) count() (used int64, err error) {
	entries, err := os.ReadDir(s.dir)
	if err != nil {
		return 0, err
	}
	for _, entry := range entries {
		if isPartial(entry) && os.Remove(filepath.Join(s.dir, entry.Name())) == nil {
			continue
		}
		if info, err := entry.Info(); err == nil && (validKey(entry.Name()) || isPartial(entry)) {
			used += onDisk(info.Size())
		}
	}
	s.counted = time.Now()
	return used, nil
}
