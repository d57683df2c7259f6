// Package version names this release of ccasim.
package version

// Number is the release, as results and "ccasim version" state it.
const Number = "1.0.0"
