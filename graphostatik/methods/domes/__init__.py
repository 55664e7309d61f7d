"""The Handbuch's constructions for regular domes and tent roofs."""
