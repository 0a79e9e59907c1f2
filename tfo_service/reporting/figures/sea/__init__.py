"""The drawings of a study at sea. `recipes` and `alarm_table` load without the extra "sea"."""
