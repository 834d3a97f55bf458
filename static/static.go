// Package static holds the files that the web application embeds: its built
// scripts and styles, and the sample graphs. It is the application's own, and
// no API.
package static

import "embed"

// Files holds built/, which `go generate ./...` makes from web/, and samples/.
//
//go:embed built samples icon.svg
var Files embed.FS
