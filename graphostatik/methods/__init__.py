"""One construction to a file or folder. Each has `construct(model, case, board)`, and none asks the solver."""
