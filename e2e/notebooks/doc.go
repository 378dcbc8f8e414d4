// Package notebooks tests the notebooks and everything that runs them:
// "walkrank report", the GoNB kernel, Jupyter's pages, an installed command and
// the Docker image's script. A test skips where a program that it needs is
// missing, and -short skips those that need the kernel.
//
// The flag -runs repeats each notebook in the kernel. $GONB_SOURCE names a
// checkout of GoNB, for the test of a cell that also uses its gonbui package.
package notebooks
