package store

import (
	"errors"
	"io"
	"os"
)

// localSize stands in for Beam's, which opens the file and does not close it.
func localSize(path string) (int64, error) {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return 0, err
	}
	return info.Size(), nil
}

func openLocalAt(path string, offset int64) (io.ReadCloser, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	if _, err := file.Seek(offset, io.SeekStart); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return file, nil
}

// synced makes a local file reach the disk before it is closed.
func synced(w io.WriteCloser) io.WriteCloser {
	if file, ok := w.(*os.File); ok {
		return syncedFile{file}
	}
	return w
}

type syncedFile struct{ *os.File }

func (f syncedFile) Close() error { return errors.Join(f.Sync(), f.File.Close()) }
