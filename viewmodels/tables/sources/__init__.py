"""From each kind of file to a `Sheet`."""
