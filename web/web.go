// Package web holds the script code, and embeds what the kernel sends to a browser.
package web

import _ "embed"

// ExploreScript is the anywidget module of explore.
//
//go:embed explore.js
var ExploreScript string

// ExploreStyle is its style sheet.
//
//go:embed explore.css
var ExploreStyle string
