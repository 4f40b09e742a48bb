"""What every swimmer and every solution has in common."""
