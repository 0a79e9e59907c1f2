"""The receding horizon genetic algorithm: its settings, a compiled kernel and a plain twin."""
