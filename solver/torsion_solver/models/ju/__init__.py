"""The three models of Ju et al. (2020), for solid rectangles. Brackets give their equation numbers."""
