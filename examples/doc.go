// Package examples holds programs that use ccasim from a module of their own,
// one in each folder. Its tests build and run them.
package examples
