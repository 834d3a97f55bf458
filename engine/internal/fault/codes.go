package fault

// Errors in a query.
const (
	BadQuery      Code = "bad_query"
	UnknownNode   Code = "unknown_node"
	UnknownMethod Code = "unknown_method"
	LimitExceeded Code = "limit_exceeded"
)

// Errors in a file.
const (
	AmbiguousWeight Code = "ambiguous_weight"
	AmbiguousNumber Code = "ambiguous_number"
	BadOption       Code = "bad_option"
	DamagedFile     Code = "damaged_file"
	DamagedSnapshot Code = "damaged_snapshot"
	EmptyFile       Code = "empty_file"
	InvalidRow      Code = "invalid_row"
	NewerSnapshot   Code = "newer_snapshot"
	UnknownFormat   Code = "unknown_format"
)
