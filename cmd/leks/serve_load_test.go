package main

import (
	"fmt"
	"log/slog"
	"strings"
	"testing"

	"example.com/leks/engine"
)

func TestTheLogQuotesNoFile(t *testing.T) {
	defer slog.SetDefault(slog.Default())
	var log strings.Builder
	refusal := &engine.Error{Code: engine.CodeUnknownNode, Message: "There is no Ann."}
	loadFlags{LogFormat: "json"}.startLog(&log).Error("failed", "error", fmt.Errorf("rebuilding: %w", refusal))
	if got := log.String(); strings.Contains(got, "Ann") || !strings.Contains(got, `"error":"unknown_node"`) {
		t.Errorf("logged %s", got)
	}
}
