"""Studies: reading their files, storing them, cutting them into batches and running those."""
