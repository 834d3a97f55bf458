// Package snapshot stores flat arrays in a file that is used where it lies, mapped into memory.
// docs/formats.md gives the layout.
package snapshot

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"unsafe"

	"github.com/edsrzf/mmap-go"

	"example.com/leks/engine/internal/fault"
	"example.com/leks/engine/internal/parallel"
)

// Magic begins every snapshot.
const Magic = "\x89LEKS\x00\r\n"

// version rises only when older programs would misread a file. Adding a section does not raise it.
const version = 1

const (
	headerSize = 32
	entrySize  = 32
	alignment  = 64
	// blockSize is how much one checksum covers. Blocks can be checked on all cores.
	blockSize = 1 << 20
)

// header keeps this shape in every version, so that damage is never taken for a newer version.
type header struct {
	Magic    [8]byte
	Version  uint32
	Sections uint32
	// Body is the size of everything before the blocks' checksums.
	Body uint64
	_    uint32
	// Checksum covers the header up to itself.
	Checksum uint32
}

type entry struct {
	Name         [16]byte
	Offset, Size uint64
}

var order = binary.LittleEndian

func checksum(data []byte) uint32 { return crc32.Checksum(data, crc32.MakeTable(crc32.Castagnoli)) }

func blocksIn(size uint64) uint64 { return (size + blockSize - 1) / blockSize }

func checkByteOrder() error {
	if binary.NativeEndian.Uint16([]byte{1, 0}) != 1 {
		return fault.New(fault.UnknownFormat, "Snapshots need a little-endian processor. Use the original file.")
	}
	return nil
}

// Damaged is the refusal of a snapshot that is not as it was written.
func Damaged(cause string) error {
	return fault.New(fault.DamagedSnapshot, "The snapshot is damaged: %s. Copy it again, or convert the original file again.", cause)
}

// Is tells a snapshot by its first bytes.
func Is(r io.ReaderAt) bool {
	var head [len(Magic)]byte
	n, _ := r.ReadAt(head[:], 0) // whoever reads the file next meets the same error
	return string(head[:n]) == Magic
}

// File is an open snapshot.
type File struct {
	mapped   mmap.MMap
	sections map[string][]byte
}

// Map opens a snapshot and checks all its checksums. The result outlasts f.
func Map(f *os.File) (*File, error) {
	if err := checkByteOrder(); err != nil {
		return nil, err
	}
	mapped, err := mmap.Map(f, mmap.RDONLY, 0)
	if err != nil {
		return nil, fmt.Errorf("cannot map the snapshot into memory: %w", err)
	}
	sections, err := parse(mapped)
	if err != nil {
		return nil, errors.Join(err, mapped.Unmap())
	}
	return &File{mapped, sections}, nil
}

// Close ends the life of every array taken from the file.
func (f *File) Close() error { return f.mapped.Unmap() }

func parse(data []byte) (map[string][]byte, error) {
	var h header
	if _, err := binary.Decode(data, order, &h); err != nil {
		return nil, Damaged("it is cut short")
	}
	size := uint64(len(data))
	switch {
	case h.Checksum != checksum(data[:headerSize-4]) || h.Version == 0:
		return nil, Damaged("its header has changed")
	case h.Version > version:
		return nil, fault.New(fault.NewerSnapshot, "A newer version of LEKS wrote this snapshot (format %d; this one reads up to %d). Use that version, or convert the original file again.", h.Version, version)
	case h.Body > size || size < h.Body+4*blocksIn(h.Body):
		return nil, Damaged("it is cut short")
	case size > h.Body+4*blocksIn(h.Body):
		return nil, Damaged("something was added to its end")
	}
	body, sums := data[:h.Body], data[h.Body:]
	if !parallel.All(len(sums)/4, func(i int) bool {
		block := body[i*blockSize:]
		return checksum(block[:min(len(block), blockSize)]) == order.Uint32(sums[4*i:])
	}) {
		return nil, Damaged("its checksums do not match")
	}
	if headerSize+entrySize*uint64(h.Sections) > h.Body {
		return nil, Damaged("its list of sections does not fit")
	}
	entries := make([]entry, h.Sections)
	if _, err := binary.Decode(body[headerSize:], order, entries); err != nil {
		return nil, err
	}
	sections := map[string][]byte{}
	for _, e := range entries {
		if e.Offset%alignment != 0 || e.Offset > h.Body || e.Size > h.Body-e.Offset {
			return nil, Damaged("a section does not fit")
		}
		sections[string(bytes.TrimRight(e.Name[:], "\x00"))] = body[e.Offset:][:e.Size]
	}
	return sections, nil
}

// Section ties a name in the file to a slice in memory, for both reading and writing.
type Section struct {
	name     string
	bytes    func() []byte
	point    func(data []byte) bool
	optional bool
}

// Optional is the section for files that may lack it. Its slice is then empty.
func (s Section) Optional() Section {
	s.optional = true
	return s
}

// Array is the section for a slice whose items hold neither pointers nor padding.
// The name has at most 16 bytes.
func Array[T any](name string, items *[]T) Section {
	size := int(unsafe.Sizeof(*new(T)))
	return Section{
		name: name,
		bytes: func() []byte {
			return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(*items))), len(*items)*size)
		},
		point: func(data []byte) bool {
			if *items = nil; len(data) >= size {
				*items = unsafe.Slice((*T)(unsafe.Pointer(&data[0])), len(data)/size)
			}
			return len(data)%size == 0
		},
	}
}

// Load points each section's slice into the file, which may hold other sections too.
func (f *File) Load(sections []Section) error {
	for _, s := range sections {
		if data, ok := f.sections[s.name]; !ok && !s.optional || !s.point(data) {
			return Damaged(fmt.Sprintf("its section “%s” is missing or incomplete", s.name))
		}
	}
	return nil
}
