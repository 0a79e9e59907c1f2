"""The paper's model: parameters, scenarios, cross points and heuristics. No I/O."""
