// Package store reaches files through Beam's file systems.
package store

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"sync"

	"cloud.google.com/go/storage"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/gcs"   // gs://
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/local" // a path without a scheme
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/s3"    // s3://
	"github.com/aws/smithy-go"
)

// systems has a file system for each scheme. They are never closed, since a new one has
// to find its credentials and connect again.
var systems sync.Map

func schemeOf(path string) string {
	if scheme, _, ok := strings.Cut(path, "://"); ok {
		return scheme
	}
	return ""
}

// IsLocal reports whether path is one of the machine's own.
func IsLocal(path string) bool { return schemeOf(path) == "" }

// with calls f with the file system of path, and puts path before an error.
func with[T any](ctx context.Context, path string, f func(filesystem.Interface) (T, error)) (result T, err error) {
	system, ok := systems.Load(schemeOf(path))
	if !ok {
		system, err = filesystem.New(context.WithoutCancel(ctx), path)
		if err != nil {
			return result, fmt.Errorf("%s: there is no file system for %s://", path, schemeOf(path))
		}
		systems.Store(schemeOf(path), system)
	}
	result, err = f(system.(filesystem.Interface))
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if err != nil {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return result, err
}

// IsMissing reports whether err says that there is no such file.
func IsMissing(err error) bool {
	apiErr, isS3 := errors.AsType[smithy.APIError](err)
	return errors.Is(err, fs.ErrNotExist) || errors.Is(err, storage.ErrObjectNotExist) || isS3 && apiErr.ErrorCode() == "NotFound"
}

// List returns the files that match glob.
func List(ctx context.Context, glob string) ([]string, error) {
	return with(ctx, glob, func(system filesystem.Interface) ([]string, error) { return system.List(ctx, glob) })
}

// Size returns the bytes in a file, which is 0 for a pipe.
func Size(ctx context.Context, path string) (int64, error) {
	return with(ctx, path, func(system filesystem.Interface) (int64, error) {
		if IsLocal(path) {
			return localSize(path)
		}
		return system.Size(ctx, path)
	})
}

// Open reads a file from offset to its end. A local one is an [os.File].
func Open(ctx context.Context, path string, offset int64) (io.ReadCloser, error) {
	return with(ctx, path, func(system filesystem.Interface) (io.ReadCloser, error) {
		if offset > 0 {
			return openAt(ctx, path, offset)
		}
		r, err := system.OpenRead(ctx, path)
		if err != nil && !IsMissing(err) { // for S3, only Size keeps the type of its error
			if _, sizeErr := Size(ctx, path); IsMissing(sizeErr) {
				return nil, fs.ErrNotExist
			}
		}
		return r, err
	})
}

// Create starts a file, which is stored for good once it has been closed.
func Create(ctx context.Context, path string) (io.WriteCloser, error) {
	return with(ctx, path, func(system filesystem.Interface) (io.WriteCloser, error) {
		w, err := system.OpenWrite(ctx, path)
		return synced(w), err
	})
}

// Rename replaces any file at the new path.
func Rename(ctx context.Context, from, to string) error {
	_, err := with(ctx, to, func(system filesystem.Interface) (none struct{}, err error) {
		return none, filesystem.Rename(ctx, system, from, to)
	})
	return err
}

// Remove succeeds if there is no such file.
func Remove(ctx context.Context, path string) error {
	_, err := with(ctx, path, func(system filesystem.Interface) (none struct{}, err error) {
		remover, ok := system.(filesystem.Remover)
		if !ok {
			return none, errors.ErrUnsupported
		}
		return none, remover.Remove(ctx, path)
	})
	if IsMissing(err) {
		return nil
	}
	return err
}
