"""The one setting that pyproject.toml cannot express."""

from setuptools import setup

setup(cffi_modules=["native/build_extension.py:ffi"])
