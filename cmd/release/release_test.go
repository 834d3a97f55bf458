package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io"
	"io/fs"
	"runtime"
	"strings"
	"testing"
)

var program = []file{{"leks", 0o755, []byte("code")}}

func TestZipKeepsTheProgramRunnable(t *testing.T) {
	name, packed, err := target{"darwin", "arm64"}.pack(program)
	if err != nil || name != "leks-macos-arm64.zip" {
		t.Fatal(name, err)
	}
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		t.Fatal(err)
	}
	content, err := fs.ReadFile(archive, "leks-macos-arm64/leks")
	if mode := archive.File[0].Mode(); string(content) != "code" || mode != 0o755 {
		t.Errorf("unpacked %q with mode %v, %v", content, mode, err)
	}
}

func TestTarKeepsTheProgramRunnable(t *testing.T) {
	name, packed, err := target{"linux", "amd64"}.pack(program)
	if err != nil || name != "leks-linux-amd64.tar.gz" {
		t.Fatal(name, err)
	}
	plain, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		t.Fatal(err)
	}
	archive := tar.NewReader(plain)
	header, err := archive.Next()
	if err != nil {
		t.Fatal(err)
	}
	content, err := io.ReadAll(archive)
	if header.Name != "leks-linux-amd64/leks" || header.Mode != 0o755 || string(content) != "code" {
		t.Errorf("unpacked %q as %+v, %v", content, header, err)
	}
}

func TestLicencesCoverWhatIsLinkedAndNoMore(t *testing.T) {
	t.Chdir("../..")
	notices, err := target{runtime.GOOS, runtime.GOARCH}.licences()
	if err != nil {
		t.Fatal(err)
	}
	for heading, want := range map[string]int{
		"# Go/LICENSE\n": 1, "# d3-force\n": 1, "# modernc.org/sqlite/LICENSE\n": 1,
		"# github.com/klauspost/compress/zstd/internal/xxhash/LICENSE.txt\n": 1, "# github.com/chromedp": 0,
	} {
		if got := strings.Count(string(notices), heading); got != want {
			t.Errorf("%q is there %d times, want %d", heading, got, want)
		}
	}
}
