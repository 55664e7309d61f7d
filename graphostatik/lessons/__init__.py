"""Views of a construction for teaching: the lesson, the slides and the worksheet."""
