"""The claims of Leshansky and Kenneth, and the published values that the solvers must match."""
