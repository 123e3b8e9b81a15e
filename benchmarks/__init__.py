"""Speed and memory, measured on whole processes. Run `make bench`; docs/performance.md has the method."""
