package engine

import "example.com/leks/engine/internal/fault"

// Error reports bad input: a stable Code, a Message for people, and where known the Line at
// fault and the Options that would get past it. Find it with errors.As.
type Error = fault.Error

// Code names a kind of [Error].
type Code = fault.Code

// The codes of errors in a query.
const (
	CodeBadQuery      = fault.BadQuery
	CodeUnknownNode   = fault.UnknownNode
	CodeUnknownMethod = fault.UnknownMethod
	CodeLimitExceeded = fault.LimitExceeded
)

// The codes of errors in a file.
const (
	CodeAmbiguousWeight = fault.AmbiguousWeight
	CodeAmbiguousNumber = fault.AmbiguousNumber
	CodeBadOption       = fault.BadOption
	CodeDamagedFile     = fault.DamagedFile
	CodeDamagedSnapshot = fault.DamagedSnapshot
	CodeEmptyFile       = fault.EmptyFile
	CodeInvalidRow      = fault.InvalidRow
	CodeNewerSnapshot   = fault.NewerSnapshot
	CodeUnknownFormat   = fault.UnknownFormat
)
