package fault

// With adds the options that would get past the error, and returns it.
func (e *Error) With(options ...string) *Error {
	e.Options = append(e.Options, options...)
	return e
}

// At sets the error's line, and returns it.
func (e *Error) At(line int) *Error {
	e.Line = line
	return e
}
