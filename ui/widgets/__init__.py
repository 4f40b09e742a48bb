"""Small controls that know nothing of swimmers."""
