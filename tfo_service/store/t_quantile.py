"""Student's t in plain SQL, so that a view needs no function of ours."""

# The 97.5% quantile for 1 to 30 degrees of freedom.
_TABLE = """
    12.706204736 4.302652730 3.182446305 2.776445105 2.570581836 2.446911851
    2.364624252 2.306004135 2.262157163 2.228138852 2.200985160 2.178812830
    2.160368656 2.144786688 2.131449546 2.119905299 2.109815578 2.100922040
    2.093024054 2.085963447 2.079613845 2.073873068 2.068657610 2.063898562
    2.059538553 2.055529439 2.051830516 2.048407142 2.045229642 2.042272456
"""
_Z = 1.959963984540054
# Beyond those, the Cornish-Fisher series in 1 / degrees is right to eight digits.
_SERIES = (
    _Z,
    (_Z**3 + _Z) / 4,
    (5 * _Z**5 + 16 * _Z**3 + 3 * _Z) / 96,
    (3 * _Z**7 + 19 * _Z**5 + 17 * _Z**3 - 15 * _Z) / 384,
    (79 * _Z**9 + 776 * _Z**7 + 1482 * _Z**5 - 1920 * _Z**3 - 945 * _Z) / 92160,
)
# A sample of n has n - 1 degrees of freedom. The series is nested by Horner's rule.
_CASES = " ".join(f"WHEN {n} THEN {t}" for n, t in enumerate(_TABLE.split(), start=2))
_SUM = " + (".join(f"{term:.12f}" for term in _SERIES) + ") / NULLIF(n - 1, 0)" * (len(_SERIES) - 1)

T_95 = f"CAST(CASE n {_CASES} ELSE {_SUM} END AS DOUBLE PRECISION)"
"""The half-width of a 95% interval, in standard errors, for a sample of `n`."""
