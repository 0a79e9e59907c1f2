"""The receding-horizon mixed integer program."""
