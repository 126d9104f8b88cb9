// Package templates embeds what the site is made from: html/ has the page templates,
// pages/ the prose in Markdown, and static/ the style sheet and scripts.
package templates

import "embed"

// Files holds the three folders.
//
//go:embed html pages static
var Files embed.FS
