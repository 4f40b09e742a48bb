"""Makes Tanktread known to the desktop: a menu entry, an icon and a file type."""
