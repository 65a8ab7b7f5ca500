"""Speed, memory and accuracy, each beside its baseline. See docs/performance.md."""
