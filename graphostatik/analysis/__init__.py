"""Forces by algebra: equilibrium, stiffness and closed formulas. Nothing on the drawing board may import this."""
