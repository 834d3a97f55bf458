// Package web holds the pages of LEKS as templ components, and beside them the
// TypeScript and CSS that are bundled into package static. It is the
// application's own, and no API.
//
// A page called NAME is NAME.templ, with its script in NAME/main.ts and its
// styles in NAME/main.css. Both are found by name and bundled on their own.
package web

//go:generate go tool templ generate -log-level=warn
//go:generate npm ci --prefer-offline --ignore-scripts --silent
//go:generate go run ./bundle
