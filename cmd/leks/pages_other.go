//go:build !linux

package main

// avoidHugePages has nothing to do, since the engine asks for them on Linux alone.
func avoidHugePages() {}
