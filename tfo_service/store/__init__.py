"""The results database. All SQL is here, and all of it runs on SQLite and PostgreSQL."""
