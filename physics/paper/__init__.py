"""What Leshansky and Kenneth claim, and the published values that we are held to."""
