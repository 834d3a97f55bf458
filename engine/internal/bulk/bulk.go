// Package bulk makes and frees the large arrays of an import. They are ordinary Go memory; the
// package only tells the system how they are used. Their items must hold no pointers.
package bulk

import "unsafe"

// large is the size of a huge page, below which advice gains nothing.
const large = 2 << 20

// Make is make, asking for huge pages. With small ones, a random access to a large array spends
// longer finding its page than its data.
func Make[T any](length int) []T {
	s := make([]T, length)
	if memory := bytesOf(s); len(memory) >= large {
		useHugePages(memory)
	}
	return s
}

// Free gives up the whole of an array that nothing will read again, through any slice. Left to
// the collector, its memory would stay taken until the heap had doubled.
func Free[T any](s *[]T) {
	memory := bytesOf(*s)
	if *s = nil; len(memory) >= large {
		release(memory)
	}
}

// Grow makes room for more items by doubling, and frees the array that it outgrows.
func Grow[T any](s []T, more int) []T {
	if len(s)+more <= cap(s) {
		return s
	}
	grown := append(Make[T](2 * (len(s) + more))[:0], s...)
	Free(&s)
	return grown
}

// Scratch resizes an array whose content does not matter.
func Scratch[T any](s *[]T, length int) []T {
	if length > cap(*s) {
		Free(s)
		*s = Make[T](length + length/8)
	}
	return (*s)[:length]
}

func bytesOf[T any](s []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(s))), cap(s)*int(unsafe.Sizeof(*new(T))))
}
