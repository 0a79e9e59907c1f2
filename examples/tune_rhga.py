"""Tune the RHGA with Optuna, and judge the winner on scenarios that the tuning never saw.

Install Optuna with "pip install optuna", and run this file. Each trial is an ordinary study in the
database. The sampler is seeded, so a second start proposes the same trials and finds them stored.
"""

import argparse

import optuna

import tfo_service as tfo

METRIC, TUGS = "h1_all_hours", 3
PAPERS_BEST = "f2-e1-r50"
TUNING_SEED, FRESH_SEED = 1, 2


def settings_of(trial):
    """The population and the iterations stay as in the paper, so all get the same effort."""
    return {
        "planner": "rhga",
        "power": trial.suggest_float("power", 0.25, 2, step=0.25),
        "safe_km": trial.suggest_int("safe_km", 0, 150, step=10),
        "mutation_rate": trial.suggest_float("mutation_rate", 0.005, 0.3, log=True),
        "warm_start": trial.suggest_categorical("warm_start", [False, True]),
    }


def run(db, name, settings, seed, count):
    study = {
        "name": name,
        "seed": seed,
        "tugs": TUGS,
        "configurations": ["tuned", PAPERS_BEST],  # the second is computed once, and then shared
        "configuration": {"tuned": settings},
        "scenarios": {"count": count},
    }
    return db.run(study, progress=False).compare("tuned", PAPERS_BEST, metrics=METRIC).iloc[0]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--db", default="tuning.db")
    parser.add_argument("--trials", type=int, default=40)
    parser.add_argument("--scenarios", type=int, default=100, help="for each trial")
    parser.add_argument("--fresh", type=int, default=1000, help="scenarios to judge the winner on")
    options = parser.parse_args()
    db = tfo.Database(options.db)

    def tuning_run(trial):
        # Every trial meets the same scenarios, so that luck with the traffic favours none of them.
        name = f"trial-{trial.number}-of-{options.scenarios}"
        return run(db, name, settings_of(trial), TUNING_SEED, options.scenarios)

    optuna.logging.set_verbosity(optuna.logging.WARNING)
    search = optuna.create_study(direction="minimize", sampler=optuna.samplers.TPESampler(seed=1))
    search.optimize(lambda trial: tuning_run(trial).a_mean, n_trials=options.trials)

    # The winner was chosen for doing well on the tuning scenarios, so its score there flatters it.
    best = search.best_trial
    name = f"winner-{best.number}-of-{options.scenarios}"
    fresh = run(db, name, settings_of(best), FRESH_SEED, options.fresh)
    print("Best settings:", best.params)
    for which, row in ("tuning", tuning_run(best)), ("fresh", fresh):
        print(
            f"On {row.n:,} {which} scenarios, {METRIC} is {row.a_mean:.3f} against "
            f"{row.b_mean:.3f} for {PAPERS_BEST}. The difference is {row.difference:.3f} "
            f"(95% interval {row.ci_low:.3f} to {row.ci_high:.3f})."
        )


if __name__ == "__main__":
    main()
