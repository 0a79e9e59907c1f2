"""The figures of a study and of its runs, each defined once for SVG, PNG and PDF."""
