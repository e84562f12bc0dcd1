"""Files, processes and messages. There is no mathematics here."""
