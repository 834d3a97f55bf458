package snapshot

import (
	"bytes"
	"errors"
	"slices"
	"testing"

	"example.com/leks/engine/internal/fault"
)

func written(t testing.TB, sections ...Section) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := Write(&file, sections); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// reseal makes the checksums of a file of one block right again.
func reseal(file []byte) []byte {
	order.PutUint32(file[headerSize-4:], checksum(file[:headerSize-4]))
	order.PutUint32(file[len(file)-4:], checksum(file[:len(file)-4]))
	return file
}

func expectCode(t *testing.T, err error, want fault.Code) {
	t.Helper()
	if bad, ok := errors.AsType[*fault.Error](err); !ok || bad.Code != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestSectionsAcrossBlocks(t *testing.T) {
	later, long := []byte("a section that this version does not know"), make([]uint32, blockSize*3/4)
	for i := range long {
		long[i] = uint32(i)
	}
	file := written(t, Array("later", &later), Array("long", &long))
	sections, err := parse(file)
	if err != nil {
		t.Fatal(err)
	}
	var got []uint32
	f := &File{sections: sections}
	if err := f.Load([]Section{Array("long", &got)}); err != nil || !slices.Equal(got, long) {
		t.Fatalf("the array changed: %v", err)
	}
	expectCode(t, f.Load([]Section{Array("absent", &got)}), fault.DamagedSnapshot)
	expectCode(t, f.Load([]Section{Array("later", &got)}), fault.DamagedSnapshot)
	for at := 100; at < len(file); at += blockSize {
		file[at]++
		_, err = parse(file)
		expectCode(t, err, fault.DamagedSnapshot)
		file[at]--
	}
	_, err = parse(append(file, 0))
	expectCode(t, err, fault.DamagedSnapshot)
}

func TestANewerVersionIsNamed(t *testing.T) {
	file := written(t)
	file[len(Magic)]++
	_, err := parse(reseal(file))
	expectCode(t, err, fault.NewerSnapshot)
}

func FuzzParse(f *testing.F) {
	items := []uint64{1, 2, 3}
	f.Add(written(f, Array("items", &items)))
	f.Fuzz(func(t *testing.T, file []byte) {
		if len(file) < headerSize+4 {
			return
		}
		if _, err := parse(reseal(slices.Clone(file))); err != nil && !errors.As(err, new(*fault.Error)) {
			t.Errorf("not a refusal: %v", err)
		}
	})
}
