package main

import (
	"context"
	"fmt"

	"github.com/dustin/go-humanize/english"

	"example.com/leks/handlers"
)

type backupCmd struct {
	To   string `arg:"" name:"folder" help:"A new folder for the copy."`
	Data string `placeholder:"DIR" env:"LEKS_DATA" help:"Where uploads are kept (leks in your data folder unless set)."`
}

// Run copies the data folder.
func (c *backupCmd) Run(ctx context.Context, out *console) (err error) {
	if c.Data, err = dataDir(c.Data); err != nil {
		return err
	}
	graphs, err := handlers.Backup(ctx, c.Data, c.To)
	if err != nil {
		return fmt.Errorf("backing up %s: %w", c.Data, err)
	}
	out.warn("Copied %s. To restore, run: leks serve --data %s", english.Plural(graphs, "network", ""), c.To)
	return nil
}
