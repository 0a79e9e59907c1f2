"""How runs get done: batches, claims on them, the local runner and a worker's duties."""
