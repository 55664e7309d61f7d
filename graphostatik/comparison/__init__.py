"""Graphic beside analytic beside printed. This is the one place where a method and its check meet."""
