"""The `tfo` program: parse, call, print. Commands import what they need when they run."""
