package input

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"sync/atomic"

	"github.com/kangaroo/kangaroo/cmd/internal/readahead"
)

// A File is a stream of bytes whose errors name it.
type File struct {
	Name string // the path, or "stdin"

	in      source
	closers []io.Closer
}

// NameOf returns the [File.Name] of a path.
func NameOf(path string) string {
	if path == StdinPath {
		return "stdin"
	}
	return path
}

// Open returns the contents of path: decompressed, as UTF-8 if they are UTF-16,
// and without a byte-order mark, unless opts.Raw is set. Line ends stay as they
// are: see [WithLF]. Plain text from a pipe can be read as soon as it arrives.
func Open(path string, opts Options) (*File, error) {
	f := &File{Name: NameOf(path)}
	if opts.stdinName != "" {
		f.Name = opts.stdinName
	}
	r := opts.Stdin
	if path != StdinPath {
		file, err := os.Open(path)
		if err != nil {
			return nil, inFile(path, err)
		}
		f.closers, r = []io.Closer{file}, file
	}
	file, _ := r.(*os.File)
	if opts.DrainPipes && TotalSize([]string{path}, opts.Stdin) == 0 {
		const lead = 8 << 20
		ahead := readahead.New(r, lead)
		f.closers, r, file = append(f.closers, ahead), ahead, nil
	}
	if opts.BytesRead != nil {
		r = countingReader{r, opts.BytesRead}
	}
	f.in = newSource(r)
	f.in.feed.file, f.in.feed.bytesRead = file, opts.BytesRead
	if opts.Raw {
		return f, nil
	}
	if contents, isCompressed := decompress(f.in, opts.Goroutines); isCompressed {
		if opts.Goroutines > 1 {
			const lead = 2 << 20
			ahead := readahead.New(contents, lead)
			f.closers, contents = append(f.closers, ahead), ahead
		}
		f.in = newSource(contents)
	}
	f.in = decode(f.in)
	if opts.MaxLen > 0 {
		f.in = newSource(&boundedReader{f.in, opts.MaxLen})
	}
	return f, nil
}

func (f *File) Read(p []byte) (int, error) {
	n, err := f.in.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = inFile(f.Name, err)
	}
	return n, err
}

// StartsWith reports whether magic comes next, and consumes nothing.
func (f *File) StartsWith(magic string) bool { return f.in.startsWith(magic) }

// Wrap puts the name of f before err, unless err is nil or has it already.
func (f *File) Wrap(err error) error {
	if err == nil {
		return nil
	}
	return inFile(f.Name, err)
}

// Close leaves standard input open.
func (f *File) Close() (err error) {
	for _, c := range f.closers {
		err = errors.Join(err, c.Close())
	}
	f.closers = nil
	return err
}

// Stat describes the file at path, which may be standard input.
func Stat(path string, stdin io.Reader) (fs.FileInfo, error) {
	if path != StdinPath {
		return os.Stat(path)
	}
	if file, ok := stdin.(*os.File); ok {
		return file.Stat()
	}
	return nil, errors.ErrUnsupported
}

// TotalSize returns the bytes in the files, or 0 if that cannot be known.
func TotalSize(paths []string, stdin io.Reader) (total int64) {
	for _, path := range paths {
		info, err := Stat(path, stdin)
		if err != nil || !info.Mode().IsRegular() {
			return 0
		}
		total += info.Size()
	}
	return total
}

// inFile puts the file's name before err, once.
func inFile(name string, err error) error {
	if errors.As(err, new(fileError)) {
		return err
	}
	var pathErr *fs.PathError
	if errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	return fileError{name, err}
}

type fileError struct {
	name string
	err  error
}

func (e fileError) Error() string { return e.name + ": " + e.err.Error() }
func (e fileError) Unwrap() error { return e.err }

// ErrTooLong is the error for a file that is longer than [Options.MaxLen].
var ErrTooLong = errors.New("too long")

// A boundedReader fails where an [io.LimitedReader] would end.
type boundedReader struct {
	r    io.Reader
	left int
}

func (b *boundedReader) Read(p []byte) (int, error) {
	n, err := b.r.Read(p)
	b.left -= n
	if b.left < 0 {
		err = ErrTooLong
	}
	return n, err
}

type countingReader struct {
	r     io.Reader
	total *atomic.Int64
}

func (c countingReader) Read(p []byte) (int, error) {
	n, err := c.r.Read(p)
	c.total.Add(int64(n))
	return n, err
}
