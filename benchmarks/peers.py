"""General GA libraries as planners, with the twin's vectorised cost and the paper's budget.

A plan may score 50 chromosomes and then 80 in each of 200 generations. What costs time and is not
needed is off: duplicate checks, histories and logs. Each library keeps its own kind of search.
"""

import numpy as np
import pygad
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.core.problem import Problem
from pymoo.operators.selection.rnd import RandomSelection
from pymoo.optimize import minimize

from tfo_service import Rhga
from tfo_service.line.planners.rhga.twin import cost_function, sail


class _Peer(Rhga):
    @property
    def scored_each_iteration(self):
        return 2 * self.population - self.kept - self.elite

    def start(self, patrol, seed):
        rng = np.random.default_rng(seed)

        def plan(tug_km, forecast):
            cost = cost_function(self, patrol, tug_km, forecast)
            best = self.search(cost, patrol.tugs * patrol.horizon_hours, rng)
            return sail(best[None], tug_km, patrol, forecast)[0, 1:]

        return plan


class Pymoo(_Peer):
    name = "pymoo"

    def search(self, cost, genes, rng):
        class Vectorised(Problem):
            def _evaluate(self, population, out, *_, **__):
                out["F"] = cost(population)

        algorithm = GA(
            pop_size=self.population,
            n_offsprings=self.scored_each_iteration,
            selection=RandomSelection(),  # plans as good as its tournaments give, in less time
            eliminate_duplicates=False,
        )
        return minimize(
            Vectorised(n_var=genes, xl=-1, xu=1),
            algorithm,
            ("n_gen", self.iterations + 1),
            seed=int(rng.integers(2**31)),
            copy_algorithm=False,
        ).X


class Pygad(_Peer):
    name = "pygad"

    def search(self, cost, genes, rng):
        def mutate(children, _):  # its own mutation loops over the genes in Python
            replaced = rng.random(children.shape) < self.mutation_rate
            return np.where(replaced, rng.uniform(-1, 1, children.shape), children)

        size = self.scored_each_iteration + self.elite
        algorithm = pygad.GA(
            num_generations=self.iterations,
            initial_population=rng.uniform(-1, 1, (size, genes)),
            num_parents_mating=self.kept,
            keep_elitism=self.elite,
            fitness_func=lambda _, population, __: -cost(np.asarray(population, float)),
            fitness_batch_size=size,
            mutation_type=mutate,
            random_seed=int(rng.integers(2**31)),
            suppress_warnings=True,
        )
        algorithm.run()
        return algorithm.population[np.argmax(algorithm.last_generation_fitness)].astype(float)
