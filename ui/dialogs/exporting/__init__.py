"""The Export dialog, with a file for each kind of thing that it writes."""
