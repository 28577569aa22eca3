from cfslib.evidence.reliability import HIGH_STRENGTH, Calibration
from cfslib.evidence.statistics import Statistics

s = Statistics.of([1.02, 1.10, 0.97, 1.15, 1.06])  # n, mean, cov, lowest, highest, unsafe
Calibration().phi(s.n, s.mean, s.cov)  # the φ that reaches β = 2.5
Calibration(dead=1.35, live=1.5, material=HIGH_STRENGTH).beta(s.n, s.mean, s.cov, phi=1.0)
