"""What the theorems `classic` and `flat` do not need. Skip each module that you do not use."""
