package handlers

import (
	"context"

	"example.com/leks/handlers/internal/store"
)

// Backup copies a data folder, which may be in use, to a new one, and counts the graphs in it.
func Backup(ctx context.Context, dataDir, to string) (graphs int, err error) {
	return store.Backup(ctx, dataDir, to)
}
