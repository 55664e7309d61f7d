"""The author has the last word: the changes that a model makes to a composed plate."""
