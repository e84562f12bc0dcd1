"""Level tables, by the kernels in native/levels."""
