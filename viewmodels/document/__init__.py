"""All that the user chose, as frozen values. Needs no Qt."""
