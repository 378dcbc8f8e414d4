module github.com/walkrank/walkrank/e2e

go 1.26.0

replace github.com/walkrank/walkrank => ../
