package report_test

import (
	"bufio"
	"encoding/json"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// tool finds a program on PATH. Without it the test is skipped, but not in CI.
func tool(t *testing.T, name string) string {
	path, err := exec.LookPath(name)
	if err != nil && os.Getenv("CI") == "" {
		t.Skipf("%s is not on PATH", name)
	}
	require.NoError(t, err)
	return path
}

// A browser is one tab of headless Chromium, driven by the DevTools protocol: JSON
// messages that end in NUL, on file descriptors 3 and 4.
type browser struct {
	t        *testing.T
	commands *os.File
	replies  *bufio.Reader
	session  string
	lastID   int
	loaded   bool
	// requests has the addresses that the page asked for, and faults its errors and warnings.
	requests, faults []string
}

type object = map[string]any

type message struct {
	ID            int
	Method        string
	Error, Result json.RawMessage
	Params        json.RawMessage
}

func newBrowser(t *testing.T) *browser {
	if testing.Short() {
		t.Skip("starts a browser")
	}
	path := tool(t, "chromium")
	profile, err := os.MkdirTemp("", "chromium")
	require.NoError(t, err)
	cmd := exec.Command(path, "--headless", "--remote-debugging-pipe", "--user-data-dir="+profile,
		"--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
		"--disable-sync", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND")
	if os.Geteuid() == 0 {
		cmd.Args = append(cmd.Args, "--no-sandbox")
	}
	theirInput, commands, err := os.Pipe()
	require.NoError(t, err)
	replies, theirOutput, err := os.Pipe()
	require.NoError(t, err)
	cmd.ExtraFiles = []*os.File{theirInput, theirOutput}
	require.NoError(t, cmd.Start())
	t.Cleanup(func() {
		// Chromium ends when its pipe does. Its children may still write to the profile.
		_ = commands.Close()
		defer time.AfterFunc(10*time.Second, func() { _ = cmd.Process.Kill() }).Stop()
		_, _, _ = cmd.Wait(), replies.Close(), os.RemoveAll(profile)
	})
	require.NoError(t, theirInput.Close())
	require.NoError(t, theirOutput.Close())
	require.NoError(t, replies.SetReadDeadline(time.Now().Add(3*time.Minute)))

	b := &browser{t: t, commands: commands, replies: bufio.NewReader(replies)}
	var tab struct{ TargetID, SessionID string }
	require.NoError(t, json.Unmarshal(b.call("Target.createTarget", object{"url": "about:blank"}), &tab))
	require.NoError(t, json.Unmarshal(b.call("Target.attachToTarget", object{"targetId": tab.TargetID, "flatten": true}), &tab))
	b.session = tab.SessionID
	for _, part := range []string{"Page", "Runtime", "Log", "Network"} {
		b.call(part+".enable", object{})
	}
	return b
}

func (b *browser) call(method string, params object) json.RawMessage {
	b.lastID++
	command := object{"id": b.lastID, "method": method, "params": params}
	if b.session != "" {
		command["sessionId"] = b.session
	}
	text, err := json.Marshal(command)
	require.NoError(b.t, err)
	_, err = b.commands.Write(append(text, 0))
	require.NoError(b.t, err)
	for {
		if m := b.receive(); m.ID == b.lastID {
			require.Empty(b.t, string(m.Error), method)
			return m.Result
		}
	}
}

func (b *browser) receive() (m message) {
	text, err := b.replies.ReadBytes(0)
	require.NoError(b.t, err)
	require.NoError(b.t, json.Unmarshal(text[:len(text)-1], &m))
	switch m.Method {
	case "Page.loadEventFired":
		b.loaded = true
	case "Network.requestWillBeSent":
		var params struct{ Request struct{ URL string } }
		require.NoError(b.t, json.Unmarshal(m.Params, &params))
		b.requests = append(b.requests, params.Request.URL)
	case "Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded":
		b.faults = append(b.faults, m.Method+string(m.Params))
	}
	return m
}

// open loads a page from a file, forgets earlier events, and returns the page's address.
func (b *browser) open(name, page string) string {
	file := filepath.Join(b.t.TempDir(), name)
	require.NoError(b.t, os.WriteFile(file, []byte(page), 0o600))
	address := (&url.URL{Scheme: "file", Path: file}).String()
	b.loaded, b.requests, b.faults = false, nil, nil
	b.call("Page.navigate", object{"url": address})
	for !b.loaded || !slices.Contains(b.requests, address) {
		b.receive()
	}
	return address
}

func evaluate[T any](b *browser, script string) T {
	var reply struct {
		Result           struct{ Value T }
		ExceptionDetails json.RawMessage
	}
	require.NoError(b.t, json.Unmarshal(b.call("Runtime.evaluate", object{"expression": script, "returnByValue": true}), &reply))
	require.Empty(b.t, string(reply.ExceptionDetails))
	return reply.Result.Value
}

// click presses the mouse on the element that the script returns.
func (b *browser) click(script string) {
	at := evaluate[[2]float64](b, `{ const e = `+script+`; e.scrollIntoView(); const r = e.getBoundingClientRect(); [r.x + 5, r.y + 5] }`)
	for _, event := range []string{"mousePressed", "mouseReleased"} {
		b.call("Input.dispatchMouseEvent", object{"type": event, "x": at[0], "y": at[1], "button": "left", "clickCount": 1})
	}
}
