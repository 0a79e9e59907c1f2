"""All the low-level vector code. Kernels use `vectors`."""
