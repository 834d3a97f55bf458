package main

import (
	"bufio"
	"context"
	"html"
	"io"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"time"

	"github.com/cli/browser"
	"github.com/mattn/go-isatty"
)

// addressFile, in the data folder, tells a second LEKS where the first one listens.
const addressFile = "address.txt"

// desktop is the screen of someone who started leks with no arguments. It is nil otherwise.
type desktop struct {
	browse func(url string) error
	// keepInView lets an error be read although its window is about to close, or never was there.
	keepInView func(message string)
}

// findDesktop tells a person from a script, which pipes the output or saves it.
func findDesktop(args []string, stdout *os.File) *desktop {
	if len(args) > 0 {
		return nil
	}
	browser.Stdout, browser.Stderr = nil, nil
	d := &desktop{browse: browser.OpenURL, keepInView: func(string) {}}
	if isatty.IsTerminal(stdout.Fd()) || isatty.IsCygwinTerminal(stdout.Fd()) {
		if runtime.GOOS == "windows" {
			d.keepInView = waitForEnter
		}
		return d
	}
	// A Linux file manager gives no terminal, and sends the output to the journal or to nowhere.
	info, err := stdout.Stat()
	hasScreen := os.Getenv("DISPLAY") != "" || os.Getenv("WAYLAND_DISPLAY") != ""
	toJournal := os.Getenv("JOURNAL_STREAM") != "" && err == nil && info.Mode()&os.ModeSocket != 0
	toNowhere := err == nil && info.Mode()&os.ModeCharDevice != 0
	if !hasScreen || !toJournal && !toNowhere {
		return nil
	}
	d.keepInView = showInBrowser
	return d
}

func waitForEnter(string) {
	_, _ = io.WriteString(os.Stderr, "Press Enter to close.\n")
	bufio.NewScanner(os.Stdin).Scan()
}

func showInBrowser(message string) {
	const page = `<!doctype html><meta charset="utf-8"><title>LEKS</title><h1>LEKS stopped</h1><pre>`
	_ = browser.OpenReader(strings.NewReader(page + html.EscapeString(message))) // it is on stderr too
}

// listen moves on from a taken port only on a desktop, and only if the address is not the user's choice.
// It tries the next few first, so that bookmarks are likely to work tomorrow.
func (c *console) listen(address string) (net.Listener, error) {
	listener, err := net.Listen("tcp", address)
	if err == nil || c.desktop == nil || os.Getenv("LEKS_ADDR") != "" {
		return listener, err
	}
	host, port, _ := net.SplitHostPort(address)
	taken, _ := strconv.Atoi(port)
	for next := taken + 1; next < taken+10; next++ {
		if listener, err := net.Listen("tcp", net.JoinHostPort(host, strconv.Itoa(next))); err == nil {
			return listener, nil
		}
	}
	return net.Listen("tcp", net.JoinHostPort(host, "0"))
}

// announce leaves the site's address for a second LEKS until withdrawn, and opens it on a desktop.
func (c *console) announce(dataDir, url string) (withdraw func()) {
	path := filepath.Join(dataDir, addressFile)
	_ = os.WriteFile(path, []byte(url), 0o600) // without it, a second LEKS says that the folder is in use
	if c.desktop != nil {
		go c.browse(url) // some browsers return only once they are closed
	}
	return func() { _ = os.Remove(path) }
}

func (c *console) browse(url string) {
	if err := c.desktop.browse(url); err != nil {
		c.warn("No browser could be started, so open %s yourself.", url)
	}
}

// joinRunning opens, on a desktop, the LEKS that has the data folder, if there is one and it answers.
func (c *console) joinRunning(ctx context.Context, dataDir string) bool {
	if c.desktop == nil {
		return false
	}
	url, err := os.ReadFile(filepath.Join(dataDir, addressFile))
	if err != nil || !answers(ctx, string(url)) {
		return false
	}
	_, _ = c.stdout.Write(append(url, '\n'))
	c.warn("LEKS is already running at that address.")
	c.browse(string(url))
	return true
}

func answers(ctx context.Context, url string) bool {
	ctx, cancel := context.WithTimeout(ctx, 3*time.Second)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, strings.TrimSuffix(url, "/")+"/healthz", nil)
	if err != nil {
		return false
	}
	response, err := (&http.Transport{DisableKeepAlives: true}).RoundTrip(request)
	if err != nil {
		return false
	}
	defer response.Body.Close()
	return response.StatusCode == http.StatusOK
}
