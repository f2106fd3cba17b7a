"""What the solver raises."""


class InputError(ValueError):
    """A value that cannot be used; the message names it and says what is allowed.

    Examples
    --------
    >>> from torsion_solver import Materials
    >>> try:
    ...     Materials(peak_strain=2)
    ... except InputError as error:
    ...     print(error)
    peak_strain must be from 0.001 to 0.005, not 2
    """


class ConvergenceError(ArithmeticError):
    """A point whose equations could not be satisfied. No number is given for it.

    Examples
    --------
    >>> issubclass(ConvergenceError, ArithmeticError)
    True
    """
