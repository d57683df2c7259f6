// Package browsertest builds ccasim, runs it, and uses report.html in headless
// Chromium. It is a module of its own so that ccasim's users do not download
// the browser's driver.
//
// The browser is $CHROMIUM, else chromium on PATH. If $SCREENSHOTS names a
// folder, a picture of each page is left there.
package browsertest
