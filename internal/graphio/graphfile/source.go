package graphfile

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/bzip2"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"sync/atomic"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"

	"github.com/ccasim/ccasim/internal/textio/textfile"
)

// readFile reads one file, or standard input.
func readFile(ctx context.Context, path string, options Options, held *atomic.Int64) (*file, error) {
	f := &file{lineIndex: lineIndex{path: path, step: 1}, options: options, held: held, endColumns: [2]int{0, 1}}
	if err := f.open(ctx, f.parse); err != nil {
		return f, err
	}
	return f, f.readLDBCFiles(ctx)
}

// open gives f its lines while parse runs.
func (f *file) open(ctx context.Context, parse func() error) error {
	source := f.options.Stdin
	if f.path == Stdin {
		f.path = "stdin"
	} else {
		opened, err := os.Open(f.path)
		if err != nil {
			return err
		}
		defer opened.Close()
		if info, err := opened.Stat(); err == nil {
			f.size = int(info.Size())
		}
		source = opened
	}
	text, err := decompress(source)
	if err != nil {
		return fmt.Errorf("%s: %w", f.path, explainDamage(err))
	}
	defer text.Close()
	f.lines = textfile.NewLines(&memoryGuard{file: f, source: interruptible{ctx, text}})
	err = parse()
	if damage := f.lines.Err(); damage != nil { // a read error is the cause of any error from the parser
		err = cmp.Or(ctx.Err(), fmt.Errorf("%s: %w", f.path, explainDamage(damage)))
	}
	f.lines = nil
	return err
}

func explainDamage(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return errors.New("the compressed data ends early; was the download cut short?")
	}
	return err
}

// decompress chooses a decompressor by the first bytes, since an extension can be wrong and a pipe has none.
func decompress(source io.Reader) (io.ReadCloser, error) {
	buffered := bufio.NewReader(source)
	head, err := buffered.Peek(10)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	starts := func(magic string) bool { return bytes.HasPrefix(head, []byte(magic)) }
	switch {
	case starts("\x1f\x8b"):
		return gzip.NewReader(buffered)
	case starts("BZh") && (bytes.HasSuffix(head, []byte("1AY&SY")) || bytes.HasSuffix(head, []byte("\x17rE8P\x90"))):
		return io.NopCloser(bzip2.NewReader(buffered)), nil
	case starts("\x28\xb5\x2f\xfd") || starts("\x50\x2a\x4d\x18"):
		decoder, err := zstd.NewReader(buffered, zstd.WithDecoderConcurrency(1))
		if err != nil {
			return nil, err
		}
		return decoder.IOReadCloser(), nil
	case starts("\xfd7zXZ"):
		return nil, errors.New("xz is not read; pipe it in: xz -dc FILE | ccasim -graph -")
	case starts("PK\x03\x04"):
		return nil, errors.New("this is a zip archive or a spreadsheet; unpack it, or save it as CSV")
	}
	return io.NopCloser(buffered), nil
}

// interruptible is a reader that fails once ctx has ended.
type interruptible struct {
	ctx    context.Context
	source io.Reader
}

func (r interruptible) Read(p []byte) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	return r.source.Read(p)
}

// foreignFormat names a kind of file that is not read, and might pass for an
// edge list of names. head is the file's start.
func foreignFormat(head []byte) error {
	if len(head) > 262 && string(head[257:262]) == "ustar" && bytes.IndexByte(head[:257], 0) >= 0 {
		return errors.New("this is a tar archive; unpack it and name the graph inside")
	}
	if bytes.IndexByte(head, 0) >= 0 {
		return errors.New("this is a binary file, not text")
	}
	head = bytes.TrimSpace(head)
	if root := xmlRoot(head); len(head) == 0 || isDigit(head[0]) || root == "graphml" || root == "gexf" {
		return nil
	}
	for _, foreign := range []struct{ start, what string }{
		{`version https://git-lfs`, "a Git LFS pointer, not the file that it points to"},
		{`<(!doctype html|html)`, "a web page, not a graph; download the raw file"},
		{`<(\?xml|graphml|gexf)`, "XML, but neither GraphML nor GEXF"},
		{`(strict\s+)?(di)?graph(\s+\S+)?\s*\{`, "a Graphviz file, which is not read; export the graph as an edge list"},
		{`(\{\s*"|\[\s*[\[{])`, "JSON, which is not read; export the graph as an edge list"},
	} {
		if regexp.MustCompile(`(?i)\A([#%].*\s+)*` + foreign.start).Match(head[:min(len(head), 2048)]) {
			return errors.New("this is " + foreign.what)
		}
	}
	return nil
}
