"""One program for each system. Each reads a job as JSON, does it once, and prints its time."""
