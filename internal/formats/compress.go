package formats

import (
	"bufio"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
)

// Merely decompressing up to the limit of 8 GiB takes many seconds, so a bomb
// is known by its ratio instead. Edge lists shrink about 4 times, and XML 30.
const (
	maxRatio     = 200
	freeUnpacked = 16 << 20 // below this, any ratio is harmless
	maxLayers    = 4
)

var errBomb = errors.New("the data expands more than the limit of 200 times, like a compression bomb " +
	"(the limit after decompression is 8 GiB); if it really is a graph, unpack it first or save it uncompressed")

// budget compares the bytes that came out of all decompressors with those of the file itself.
type budget struct {
	packed, unpacked int64
	expected         int64 // bytes that are exempt from the ratio
}

// expectMatrix exempts a dense matrix of the given size in cells and bytes a
// cell. One that is nearly all zeros or all ones rightly shrinks a thousand
// times, and costs only a bit a cell to read.
func (b *budget) expectMatrix(cells, width int64) error {
	if cells > maxUnpacked/width {
		return errUnpacked
	}
	if cells <= 1<<28 {
		b.expected = max(b.expected, cells*width)
	}
	return nil
}

// packedReader counts the bytes of the file.
type packedReader struct {
	r      io.Reader
	budget *budget
}

func (p packedReader) Read(buf []byte) (int, error) {
	n, err := p.r.Read(buf)
	p.budget.packed += int64(n)
	return n, err
}

// unpackedReader charges the output of a decompressor to the budget. Its
// errors last, because bufio hands each to one caller only.
type unpackedReader struct {
	r      io.Reader
	budget *budget
	err    error
}

func (u *unpackedReader) Read(buf []byte) (int, error) {
	if u.err != nil {
		return 0, u.err
	}
	n, err := u.r.Read(buf)
	b := u.budget
	b.unpacked += int64(n)
	switch {
	case b.unpacked > maxUnpacked:
		err = errUnpacked
	case b.unpacked > freeUnpacked+b.expected+maxRatio*b.packed:
		err = errBomb
	default:
		err = damaged(err)
	}
	u.err = err
	return n, err
}

// damaged explains the error of a decompressor or an archive.
func damaged(err error) error {
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return errTruncated
	case err == nil, errors.Is(err, io.EOF), errors.Is(err, errTruncated), errors.Is(err, errBomb), errors.Is(err, errUnpacked):
		return err
	}
	return fmt.Errorf("the compressed data is damaged: %w", err)
}

// inner returns the input that r unwraps from in.
func (in *input) inner(r io.Reader, name string) (*input, error) {
	if in.depth == maxLayers {
		return nil, fmt.Errorf("compression and archives are nested deeper than the limit of %d layers; unpack the file first", maxLayers)
	}
	return &input{Reader: bufio.NewReaderSize(r, bufferSize), name: name, depth: in.depth + 1, budget: in.budget}, nil
}

// decompress undoes any layers of gzip and bzip2.
func (in *input) decompress() (*input, error) {
	for {
		head, err := in.head()
		if err != nil {
			return nil, err
		}
		var r io.Reader
		switch {
		case hasPrefix(head, "\x1f\x8b"):
			if r, err = gzip.NewReader(in); err != nil {
				return nil, damaged(err)
			}
		case hasPrefix(head, "BZh") && len(head) > 4 && (hasPrefix(head[4:], "1AY&SY") || head[4] == 0x17):
			r = bzip2.NewReader(in)
		default:
			return in, nil
		}
		if in, err = in.inner(&unpackedReader{r: r, budget: in.budget}, uncompressedName(in.name)); err != nil {
			return nil, err
		}
	}
}

func uncompressedName(name string) string {
	switch extension := path.Ext(name); strings.ToLower(extension) {
	case ".gz", ".bz2":
		return strings.TrimSuffix(name, extension)
	}
	return name
}
