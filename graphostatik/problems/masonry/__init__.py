"""The shape of an arch's ring, where masonry is tried, and the words of its verdict."""
