package sink

import (
	"github.com/dustin/go-humanize"

	"example.com/leks/engine/internal/fault"
)

// Truncated is the refusal for a file, in the named format, that ends too soon.
func Truncated(format string, line int) error {
	return fault.New(fault.DamagedFile, "This %s file is truncated: it ends too soon, at line %d. Export or download it again.", format, line).At(line)
}

// Damaged is the refusal for a file that breaks the rules of its format.
func Damaged(format string, line int, cause string) error {
	return fault.New(fault.DamagedFile, "This %s file is damaged at line %d: %.200s. Correct it, or export it again.", format, line, cause).At(line)
}

// TooDeep is the refusal for nesting beyond the limit.
func (l Limits) TooDeep(line int) error {
	return fault.New(fault.LimitExceeded, "Line %d is nested deeper than the nesting limit of %d levels. Flatten the file, or raise the limit.",
		line, l.Nesting).At(line).With("max-nesting")
}

// TooLong is the refusal for a line or field beyond the limit.
func (l Limits) TooLong(line int) error {
	return fault.New(fault.LimitExceeded, "Line %d holds a line or field longer than the limit of %s. Shorten it, or raise the limit.",
		line, humanize.IBytes(uint64(l.LineBytes))).At(line).With("max-line-size")
}

// TooLarge is the refusal for content that unpacks beyond the limit.
func (l Limits) TooLarge() error {
	return fault.New(fault.LimitExceeded, "The file unpacks to more than the limit of %s. Use a part of the network, or raise the limit.",
		humanize.IBytes(uint64(l.UnpackedBytes))).With("max-unpacked-size")
}
