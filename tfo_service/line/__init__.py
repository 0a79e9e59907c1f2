"""The paper's problem: tankers and tugs on one line, the heuristics h1 and h2, the simulation
and the planners. It knows no files, database or terminal.
"""
