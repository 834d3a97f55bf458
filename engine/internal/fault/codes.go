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
)
