"""The funicular polygon, for plane forces, for a truss's reactions and for beams."""
