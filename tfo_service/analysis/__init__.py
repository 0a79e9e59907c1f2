"""From results to answers: comparisons, figures and reports."""
