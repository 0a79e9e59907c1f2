"""What a study is: its file, its planners, and how it is stored, grown and merged."""
