"""Which figures and tables make up a plate."""
