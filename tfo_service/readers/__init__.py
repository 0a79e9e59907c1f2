"""From the files that users bring to plain values: tables, routes, TOML and AIS."""
