"""Everything that the user has chosen, as frozen values. It needs no Qt."""
