// Package e2e tests the built program from outside: as a process, and as a window under Xvfb.
// A test skips if a tool that it needs is missing, unless CARDIOID_TEST_ALL is set, as `./dev test` does.
package e2e
