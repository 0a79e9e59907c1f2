"""The interval of `analysis.paired.estimate` in plain SQL, which any client can work out."""

from tfo_service.core.targets import FEW, NO_SPREAD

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

_T_95 = f"CAST(CASE n {_CASES} ELSE {_SUM} END AS DOUBLE PRECISION)"


def with_margin(moments: str) -> str:
    """The rows of a query, with the `se` of each mean and the `margin` of its 95% interval.

    The query must give a sample's `n`, `sd`, `lowest` and `highest`, how many of its values are
    `differing` from 0, and the score's `unit`.
    """
    step = "CAST(CASE WHEN largest > unit THEN largest ELSE unit END AS DOUBLE PRECISION)"
    return f"""
    SELECT *, {_T_95} * CASE
        WHEN (differing < {FEW} AND 2 * differing <= n) OR se <= {NO_SPREAD} * largest
        THEN NULLIF(sqrt(se * se + {step} * {step} * 2 / NULLIF(n, 0) / NULLIF(n - 1, 0)), 0)
        ELSE se END AS margin
    FROM (
        SELECT *, sd / sqrt(NULLIF(n, 0)) AS se,
            CASE WHEN highest > -lowest THEN highest ELSE -lowest END AS largest
        FROM ({moments}) AS samples
    ) AS errors"""


_LEFT, _SAVED = "run.groundings", "(run.groundings_unaided - run.groundings)"
SHARE_MOMENTS = f"""
    avg({_LEFT}) / NULLIF(avg(run.groundings_unaided), 0) AS lost,
    sum({_LEFT} * {_LEFT}) AS left_squares, sum({_SAVED} * {_SAVED}) AS saved_squares,
    sum({_LEFT} * {_SAVED}) AS products, max({_LEFT}) AS most_left, max({_SAVED}) AS most_saved"""


def with_share(moments: str) -> str:
    """The rows of a query, with the ends of the interval of `analysis.paired.share_prevented`."""
    squares = """(1 - lost) * (1 - lost) * left_squares + lost * lost * saved_squares
        - 2 * lost * (1 - lost) * products"""
    return f"""
    SELECT *, 1 - lost - t * se AS prevented_low, 1 - lost + t * se AS prevented_high
    FROM (
        SELECT *, {_T_95} AS t,
            sqrt(abs({squares}) / NULLIF(n, 0) / NULLIF(n - 1, 0)) / NULLIF(groundings_unaided_mean, 0) AS se
        FROM ({moments}) AS samples
    ) AS errors"""
