"""Lines of thrust in arches and domes."""
