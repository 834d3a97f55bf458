package main

import "golang.org/x/sys/unix"

// avoidHugePages overrules the engine's wish for them. The wish outlives an import's arrays, and the
// kernel would go on filling the freed heap back up to whole huge pages for as long as a server runs.
func avoidHugePages() {
	_ = unix.Prctl(unix.PR_SET_THP_DISABLE, 1, 0, 0, 0) // a refusal costs only memory
}
