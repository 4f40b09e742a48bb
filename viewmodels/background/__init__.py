"""Background threads and processes, and garbage collection that is safe with them."""
