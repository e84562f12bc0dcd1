"""What only an option loads. A reader who does not give that option can skip its module."""
