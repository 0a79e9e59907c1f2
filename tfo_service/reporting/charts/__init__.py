"""What the dashboard's charts draw, as plain lists for JSON. The static maps draw the same."""
