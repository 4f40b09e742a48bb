"""The flight of any swimmer: its state at each time, which follows from its start and steering.

A swimmer's `Dynamics` yield the steps of its motion at fixed controls. A `Flight` joins them across
the changes of its steering, and keeps them.
"""
