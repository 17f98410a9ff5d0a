package report_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/conformance/precision/report"
)

func TestThePageInChromium(t *testing.T) {
	b := newBrowser(t)
	checkDetectors(t, b)
	checkSorting(t, b)
	checkLabels(t, b)
	checkLayout(t, b)
}

// checkDetectors proves that a page's faults and requests are seen.
func checkDetectors(t *testing.T, b *browser) {
	address := b.open("faulty.html", `<!DOCTYPE html><meta http-equiv="Content-Security-Policy" content="style-src 'none'">
		<style>p { color: red }</style><img src="missing.png"><script>console.error("logged"); throw new Error("thrown")</script>`)
	evaluate[int](b, "0")
	assert.Equal(t, []string{address, strings.Replace(address, "faulty.html", "missing.png", 1)}, b.requests)
	for _, fault := range []string{"consoleAPICalled.*logged", "exceptionThrown.*thrown", "entryAdded.*Content Security Policy"} {
		assert.Regexp(t, fault, strings.Join(b.faults, "\n"))
	}
}

func checkSorting(t *testing.T, b *browser) {
	address := b.open("report.html", written(t, "html", full()))
	assert.Equal(t, report.Summary(full()), evaluate[string](b, `document.querySelector("h1 + p").textContent`))
	heading := func(name string) string {
		return `[...document.querySelectorAll("#runs button")].find(b => b.textContent === "` + name + `")`
	}
	expect := func(sorted, order string) {
		t.Helper()
		assert.Equal(t, order, evaluate[string](b, `[...document.querySelectorAll("#runs td:first-child")].map(c => c.textContent).join(" ")`))
		assert.Equal(t, sorted, evaluate[string](b, `[...document.querySelectorAll("[aria-sort]")].map(h => h.textContent + " " + h.ariaSort).join()`))
	}
	expect("", "float64 float32 rational bigfloat:512 interval/bigfloat:128 padic:7:40")
	b.click(heading("digits"))
	expect("digits ascending", "padic:7:40 float64 interval/bigfloat:128 bigfloat:512 rational float32")
	b.click(heading("digits"))
	expect("digits descending", "rational bigfloat:512 interval/bigfloat:128 float64 padic:7:40 float32")
	b.click(heading("domain"))
	expect("domain ascending", "bigfloat:512 float64 interval/bigfloat:128 padic:7:40 rational float32")
	b.click(heading("contains"))
	expect("contains ascending", "interval/bigfloat:128 float64 rational bigfloat:512 padic:7:40 float32")
	evaluate[bool](b, heading("time")+".focus()")
	b.call("Input.dispatchKeyEvent", object{"type": "keyDown", "key": "Enter", "text": "\r", "windowsVirtualKeyCode": 13})
	expect("time ascending", "float64 bigfloat:512 rational padic:7:40 interval/bigfloat:128 float32")

	assert.Equal(t, "underline", evaluate[string](b, `getComputedStyle(document.querySelector("code u")).textDecorationLine`))
	assert.Equal(t, []string{address}, b.requests)
	assert.Empty(t, b.faults)
}

func checkLabels(t *testing.T, b *browser) {
	const label = `"></title></svg><script>console.error(1)</script><img src=missing.png>`
	address := b.open("labels.html", written(t, "html", labelled(label)))
	assert.Equal(t, label, evaluate[string](b, `document.querySelector("#runs td").textContent`))
	assert.Equal(t, 1, evaluate[int](b, `document.querySelectorAll("script, img").length`))
	assert.Equal(t, []string{address}, b.requests)
	assert.Empty(t, b.faults)
}

// checkLayout looks for a page that is wider than a phone, and for text in a chart that
// covers other text or leaves the chart.
func checkLayout(t *testing.T, b *browser) {
	const clashes = `[...document.querySelectorAll("svg")].flatMap(svg => {
		const frame = svg.getBoundingClientRect(), texts = [...svg.querySelectorAll("text")], box = e => e.getBoundingClientRect();
		const meet = (a, b) => a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
		const out = a => a.left < frame.left - 1 || a.right > frame.right + 1 || a.top < frame.top - 1 || a.bottom > frame.bottom + 1;
		return texts.filter(a => out(box(a)) || texts.some(b => a !== b && meet(box(a), box(b)))).map(a => a.textContent);
	})`
	b.call("Emulation.setDeviceMetricsOverride", object{"width": 360, "height": 700, "deviceScaleFactor": 1, "mobile": false})
	for _, r := range []precision.Report{full(), sweep(50), of(failed("float32", "lu", precision.Failed, "no"))} {
		b.open("layout.html", written(t, "html", r))
		assert.LessOrEqual(t, evaluate[int](b, "document.documentElement.scrollWidth"), 360)
		assert.Empty(t, evaluate[[]string](b, clashes))
		assert.Empty(t, b.faults)
	}
	b.open("chart.svg", written(t, "svg", full()))
	assert.Empty(t, evaluate[[]string](b, clashes))
	assert.Equal(t, "#fff", evaluate[string](b, `document.querySelector("svg > rect").getAttribute("fill")`))
	assert.Empty(t, b.faults)
}
