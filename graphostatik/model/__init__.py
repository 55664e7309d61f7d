"""What a user describes: structures, loads, named forms, and the files that hold them."""
