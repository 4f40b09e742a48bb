"""The dialog that shows how a table was read, and lets the user correct it."""
