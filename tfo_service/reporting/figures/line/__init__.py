"""The figures that only make sense on the paper's line, and its picture of a run."""
