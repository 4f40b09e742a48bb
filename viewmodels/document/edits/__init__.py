"""Changes to a slide. Each function returns a new one."""
