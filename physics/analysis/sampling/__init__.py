"""Samples a costly function of one or two numbers, until its plot is right to 10⁻³ of its range.

The function returns its value and the error of that value. The value is NaN where there is none.
Which points are taken depends on the function alone, and never on how long it takes.

`line` samples a function of one number. `surface` interpolates one of two, by `polynomial`s on
the `regions` where it exists, and `grid` turns that into the points that are drawn. `many`
serves a long table instead of a plot, and is far more exact.
"""
