package handlers

import (
	"github.com/labstack/echo/v4"

	"example.com/leks/handlers/internal/jobs"
)

// recoverPanics makes a panic fail its own request only.
func recoverPanics(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) (err error) {
		defer jobs.Recover(&err)
		return next(c)
	}
}
