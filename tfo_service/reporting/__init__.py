"""Results for people: sentences, tables, figures, the report, and files to take away."""
