"""The paper's genetic algorithm in two dimensions."""
