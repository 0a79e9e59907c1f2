"""The intervals of `analysis.paired` in plain SQL, which any client can work out."""

from tfo_service.core.targets import FEW, NO_SPREAD, SHARE_STEP, TAIL_FADES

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


def _larger(a: str, b: str) -> str:
    return f"CASE WHEN {a} > {b} THEN {a} ELSE {b} END"


def _reach(slope: str) -> str:
    """How far an interval goes to one side, from the columns `t` and `margin_se`."""
    half = f"t * {slope} / 2"
    return f"t * ({half} + sqrt(margin_se * margin_se + {half} * {half}))"


def _faded(tail: str, differing: str) -> str:
    return f"CAST({tail} AS DOUBLE PRECISION) * {TAIL_FADES} / ({TAIL_FADES} + {differing})"


def with_interval(moments: str, *, is_difference: bool) -> str:
    """The rows of a query, with the `se` of each mean and the `low` and `high` of its 95% interval.

    The query must give a sample's `n`, `mean`, `sd`, `lowest` and `highest`, how many of its values
    are `differing` from 0, and the score's `unit` and `tail`.
    """
    is_rare = f"(differing < {FEW} AND 2 * differing <= n)"
    step = f"CAST({_larger('largest', 'unit')} AS DOUBLE PRECISION)"
    widened = f"sqrt(se * se + {step} * {step} * 2 / NULLIF(n, 0) / NULLIF(n - 1, 0))"
    below = "unseen" if is_difference else "CASE WHEN lowest < 0 THEN unseen ELSE 0 END"
    return f"""
    SELECT *, mean - {_reach("down")} AS low, mean + {_reach("up")} AS high
    FROM (
        SELECT *, {_larger("-excess", below)} / NULLIF(n, 0) AS down,
            {_larger("excess", "unseen")} / NULLIF(n, 0) AS up
        FROM (
            SELECT *, {_T_95} AS t,
                CASE WHEN tail > 0 AND largest = 0 THEN se
                    WHEN (tail IS NULL AND {is_rare}) OR se <= {NO_SPREAD} * largest
                    THEN NULLIF({widened}, 0) ELSE se END AS margin_se,
                CASE WHEN tail IS NULL THEN 0 ELSE highest + lowest - 2 * mean END AS excess,
                CASE WHEN tail > 0 THEN {_faded("tail", "differing")}
                    WHEN tail = 0 AND {is_rare} THEN largest * {FEW} / NULLIF(differing, 0)
                    ELSE 0 END AS unseen
            FROM (
                SELECT *, sd / sqrt(NULLIF(n, 0)) AS se, {_larger("highest", "-lowest")} AS largest
                FROM ({moments}) AS samples
            ) AS errors
        ) AS steps
    ) AS slopes"""


def share_moments(left: str, at_stake: str) -> str:
    """The aggregates that `with_share` takes, from a score with the fleet and with no tug."""
    saved = f"({at_stake} - {left})"
    return f"""
    avg({left}) / NULLIF(avg({at_stake}), 0) AS lost, NULLIF(sum({at_stake}), 0) AS at_stake,
    sum({left} * {left}) AS left_squares, sum({saved} * {saved}) AS saved_squares,
    sum({left} * {saved}) AS products, max({left}) AS most_left, max({saved}) AS most_saved,
    count(NULLIF({left}, 0)) AS with_left, count(NULLIF({saved}, 0)) AS with_saved"""


def with_share(moments: str, tail: float) -> str:
    """The rows of a query, with the `low` and `high` of `analysis.paired.share_prevented`."""
    squares = """(1 - lost) * (1 - lost) * left_squares + lost * lost * saved_squares
        - 2 * lost * (1 - lost) * products"""

    def step(own: str, other: str, differing: str) -> str:
        seen = _larger(f"{own} - {other}", f"{own} * {SHARE_STEP}")
        return _larger(seen, _faded(repr(tail), differing))

    down, up = step("worst", "best", "with_left"), step("best", "worst", "with_saved")
    low, high = f"1 - lost - {_reach('down')}", f"1 - lost + {_reach('up')}"
    return f"""
    SELECT *, CASE WHEN {low} < 0 THEN 0.0 ELSE {low} END AS low,
        CASE WHEN {high} > 1 THEN 1.0 ELSE {high} END AS high
    FROM (
        SELECT *, {_T_95} AS t, {down} / at_stake AS down, {up} / at_stake AS up,
            sqrt(abs({squares}) * n / NULLIF(n - 1, 0)) / at_stake AS margin_se
        FROM (
            SELECT *, (1 - lost) * most_left AS worst, lost * most_saved AS best
            FROM ({moments}) AS samples
        ) AS bounds
    ) AS errors"""
