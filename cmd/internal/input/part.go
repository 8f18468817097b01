package input

import (
	"errors"
	"io"
	"iter"
)

// RecordsOf is [Records] for one file that the caller has opened.
func RecordsOf(name string, file io.Reader, opts Options) iter.Seq2[*Record, error] {
	opts.Stdin, opts.stdinName = file, name
	return Records(nil, opts)
}

// RecordsInPart yields the records in a part of a file's text, which starts with a
// header. The part is taken to be FASTA or FASTQ, as format says, whatever it looks like.
func RecordsInPart(name string, text io.Reader, format Format, opts Options) iter.Seq2[*Record, error] {
	return func(yield func(*Record, error) bool) {
		var records parser = newFASTA(newSource(text), header{})
		if format == FASTQ {
			records = newFASTQ(newSource(text), header{})
		}
		yieldRecords(records, &Record{File: name, options: opts}, yield)
	}
}

// Progress returns the number of a FASTA or FASTQ record in its file, from 1, and how many
// of its symbols have been parsed. It means nothing once a run of [Blocks] has passed r.
func (r *Record) Progress() (number, symbols int64) { return r.fastx.number, r.fastx.sequence.length }

// BgzipBlocks decompresses a bgzip file one block at a time, from anywhere within it.
type BgzipBlocks struct {
	Offset int64 // of the next block in the file

	in          source
	block       bgzipBlock
	lacksEnding bool // the last block was not empty
}

// SeekBgzip skips to the first bytes that look like a block. The reader stands at offset.
func SeekBgzip(r io.Reader, offset int64) *BgzipBlocks {
	b := &BgzipBlocks{Offset: offset, in: newSource(r)}
	for ; len(b.in.peek(1)) > 0 && !b.in.startsWith(bgzipMagic); b.Offset++ {
		b.in.skip(1)
	}
	return b
}

// Next returns the contents of a block, which last until the next call, or [io.EOF].
func (b *BgzipBlocks) Next() ([]byte, error) {
	if _, err := b.in.window(); err != nil {
		if b.lacksEnding {
			err = unexpected(err)
		}
		return nil, err
	}
	b.block.packed = peekBlock(b.in)
	if b.block.packed == nil {
		return nil, errors.New("no whole bgzip block comes next")
	}
	if err := b.block.inflate(); err != nil {
		return nil, err
	}
	b.in.skip(len(b.block.packed))
	b.Offset, b.lacksEnding = b.Offset+int64(len(b.block.packed)), len(b.block.contents) > 0
	return b.block.contents, nil
}
