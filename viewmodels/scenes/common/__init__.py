"""What scenes of every kind are made from: primitives, colours, scales and solutions."""
