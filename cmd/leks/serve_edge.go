package main

import (
	"net/url"

	"example.com/leks/handlers"
)

// edgeFlags say how the site is reached, and how much visitors may ask of it.
type edgeFlags struct {
	PublicURL publicURL `group:"Hosting" placeholder:"URL" help:"The address that visitors type, if a proxy stands before LEKS, such as https://lab.example.org/leks."`
}

// publicURL is a flag whose URL is nil unless it is set.
type publicURL struct{ URL *url.URL }

// UnmarshalText implements encoding.TextUnmarshaler.
func (u *publicURL) UnmarshalText(text []byte) (err error) {
	if len(text) > 0 {
		u.URL, err = handlers.ParsePublicURL(string(text))
	}
	return err
}
