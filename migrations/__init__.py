"""Alembic's migrations. `tfo_service.store.upgrading` runs them."""
