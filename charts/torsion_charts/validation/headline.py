"""Test over calculated strength for the 169 bundled tests, as the book and the workbook quote it.

They are constants so that a workbook need not wait for the models; a test holds them to what `validate` gives.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Accuracy:
    mean: float
    cov: float
    min: float
    below_factor: int

    def __str__(self) -> str:
        return (
            f"a mean of {self.mean:.2f} and a coefficient of variation of {self.cov:.3f}; the least is {self.min:.2f}, "
            f"and {self.below_factor} lie below 0.75"
        )


TESTS = 169
UNCORRECTED = Accuracy(0.962, 0.169, 0.453, 20)
LEFT_OUT = Accuracy(1.035, 0.108, 0.699, 2)  # stm-calibrated, with each series left out of its fit
