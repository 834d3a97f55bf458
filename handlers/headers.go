package handlers

import (
	"strings"

	"github.com/labstack/echo/v4"
)

// contentPolicy allows the site's own files and nothing else. A PNG figure is drawn from an SVG
// made in the page, hence blob.
var contentPolicy = strings.Join([]string{
	"default-src 'none'", "script-src 'self'", "style-src 'self'", "img-src 'self' blob:", "connect-src 'self'",
	"worker-src 'self'", "form-action 'self'", "base-uri 'none'", "frame-ancestors 'none'",
}, "; ")

var protectiveHeaders = map[string]string{
	echo.HeaderContentSecurityPolicy: contentPolicy,
	// Users' names, in JSON, must not be read as a page.
	echo.HeaderXContentTypeOptions: "nosniff",
	// Addresses hold names and secrets. With no-referrer, forms would send a null Origin.
	echo.HeaderReferrerPolicy:      "same-origin",
	"Cross-Origin-Opener-Policy":   "same-origin",
	"Cross-Origin-Resource-Policy": "same-origin",
	// Keeps private answers out of a proxy's cache. Static files say otherwise.
	echo.HeaderCacheControl: "no-store",
}

// protectAnswers sets the headers that every answer has, refusals too.
func protectAnswers(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		for name, value := range protectiveHeaders {
			c.Response().Header().Set(name, value)
		}
		return next(c)
	}
}
