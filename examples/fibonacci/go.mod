module example.com/fibonacci

go 1.26.0

require github.com/ccasim/ccasim v0.0.0

replace github.com/ccasim/ccasim => ../..
