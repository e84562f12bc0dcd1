"""The claims, and the steps of reasoning that they share."""
