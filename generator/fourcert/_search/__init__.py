"""The searches, which drive the C kernels."""
