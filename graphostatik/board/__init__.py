"""The drawing board: parallels, intersections and measuring, and the record of what was drawn in which step."""
