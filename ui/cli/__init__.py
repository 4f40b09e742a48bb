"""The command line. Needs no Qt, so it works with no display and no OpenGL."""
