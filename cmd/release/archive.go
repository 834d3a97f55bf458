package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"strings"
	"time"
)

// packedAt dates every file alike, so that the same source gives the same archive.
var packedAt = time.Date(2020, time.January, 1, 0, 0, 0, 0, time.UTC)

type file struct {
	path    string
	mode    fs.FileMode
	content []byte
}

// pack puts the files in one folder, in the kind of archive that the target's users can open.
func (t target) pack(files []file) (name string, archive []byte, err error) {
	folder := "leks-" + strings.Replace(t.system, "darwin", "macos", 1) + "-" + t.processor
	var packed bytes.Buffer
	if t.system == "linux" {
		name, err = folder+".tar.gz", writeTarGz(&packed, folder, files)
	} else {
		name, err = folder+".zip", writeZip(&packed, folder, files)
	}
	return name, packed.Bytes(), err
}

func writeTarGz(packed *bytes.Buffer, folder string, files []file) error {
	compressor := gzip.NewWriter(packed)
	archive := tar.NewWriter(compressor)
	for _, f := range files {
		header := &tar.Header{Name: folder + "/" + f.path, Mode: int64(f.mode), Size: int64(len(f.content)), ModTime: packedAt}
		if err := archive.WriteHeader(header); err != nil {
			return err
		}
		if _, err := archive.Write(f.content); err != nil {
			return err
		}
	}
	return errors.Join(archive.Close(), compressor.Close())
}

func writeZip(packed *bytes.Buffer, folder string, files []file) error {
	archive := zip.NewWriter(packed)
	for _, f := range files {
		header := &zip.FileHeader{Name: folder + "/" + f.path, Method: zip.Deflate, Modified: packedAt}
		header.SetMode(f.mode)
		entry, err := archive.CreateHeader(header)
		if err != nil {
			return err
		}
		if _, err := entry.Write(f.content); err != nil {
			return err
		}
	}
	return archive.Close()
}
