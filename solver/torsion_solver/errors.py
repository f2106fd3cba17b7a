"""What the solver raises."""


class InputError(ValueError):
    """A value that cannot be used; the message names it and says what is allowed."""


class ConvergenceError(ArithmeticError):
    """A point whose equations could not be satisfied. No number is given for it."""
