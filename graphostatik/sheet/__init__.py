"""Figures onto paper: scales, layout, symbols, lettering, styles and writers. It knows no statics."""
