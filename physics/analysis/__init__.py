"""Analysis that applies to any flow, whichever solver made it.

Nothing here knows a swimmer. It asks the flow's domain where the fluid is, and the flow itself
which symmetries it has.
"""
