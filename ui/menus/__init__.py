"""Every command of the window, in one file for each menu."""
