"""The command line. It needs no Qt, so it works with no display and no OpenGL."""
