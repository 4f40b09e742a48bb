"""What all the physics is built from: arrays, errors, and the declarations of parameters."""
