"""The view `study_progress`."""

from tfo_service.core.runs import ALL_HOURS_ENDING
from tfo_service.store.batch import PLANNING
from tfo_service.store.joins import NOW


def study_progress(dialect: str) -> str:
    def count(table: str, which: str = "") -> str:
        return f"(SELECT count(*) FROM tfo_{table} AS its WHERE its.study_id = named.id{which})"

    scores_left = "counts.done * counts.heuristics - counts.scored - counts.scores_failed"
    # Until its new work has been cut into batches, a study's counts may be out of date.
    is_idle = f"""{scores_left} = 0 AND NOT EXISTS (
            SELECT 1 FROM tfo_batches WHERE state = 'uncut' AND study_id = study.id
        )"""
    is_settled = "(study.stop_metric IS NULL OR study.stop_reason IS NOT NULL)"
    # A failed score holds a study up only if the rule for stopping needs it.
    cannot_decide = f"""EXISTS (
            SELECT 1 FROM tfo_failures AS failure
            JOIN tfo_heuristics AS heuristic ON heuristic.id = failure.heuristic_id
            WHERE failure.study_id = study.id
                AND study.stop_metric IN (heuristic.name, heuristic.name || '{ALL_HOURS_ENDING}')
        )"""
    return f"""
SELECT study.name AS study,
    CASE
        WHEN counts.done = counts.total AND {is_idle} AND {is_settled} THEN 'done'
        WHEN study.control <> 'active' THEN study.control
        WHEN counts.done + counts.failed = counts.total AND {is_idle}
            AND (counts.failed > 0 OR {cannot_decide}) THEN 'failed'
        WHEN EXISTS (
            SELECT 1 FROM tfo_batches AS batch
            WHERE batch.state = 'claimed' AND batch.study_id = study.id
                AND batch.lease_until > {NOW[dialect]}
        ) THEN 'running'
        WHEN study.submitted THEN 'queued'
        ELSE 'interrupted'
    END AS state,
    counts.total AS total, counts.done AS done, counts.failed AS failed,
    study.owner AS owner, study.priority AS priority, study.created_at AS created_at,
    (SELECT sweep FROM tfo_sweep_values WHERE study_id = study.id AND place = 1) AS sweep,
    counts.scored AS scores_done,
    CASE WHEN {scores_left} > 0 THEN {scores_left} ELSE 0 END AS scores_left,
    counts.scores_failed AS scores_failed,
    CASE WHEN {is_settled} THEN study.stop_reason ELSE 'pending' END AS stop_reason
FROM tfo_studies AS study
JOIN (
    SELECT named.name AS name, count(*) * {count("study_setups")} AS total,
        sum(member.done) AS done, sum(member.scored) AS scored,
        {count("study_heuristics")} AS heuristics,
        {count("failures", f" AND its.heuristic_id = {PLANNING}")} AS failed,
        {count("failures", f" AND its.heuristic_id <> {PLANNING}")} AS scores_failed
    FROM tfo_studies AS named
    JOIN tfo_study_scenarios AS member
        ON member.study_id = named.id AND member.number <= named.scenario_count
    GROUP BY named.name, named.id
) AS counts ON counts.name = study.name"""
