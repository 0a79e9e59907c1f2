"""The `tfo` program: it parses, calls the library and prints. Nothing is decided here.

A command imports what it needs when it runs, so that `tfo --help` does not wait for NumPy.
"""
